// Apart from `npm test`, which these would make twice as long.
module.exports = { transform: {}, testTimeout: 180_000, maxWorkers: 2 };
