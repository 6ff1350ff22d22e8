// Apart from the rest, because these install real frameworks, which takes minutes.
module.exports = { transform: {}, testTimeout: 600_000, maxWorkers: 2 };
