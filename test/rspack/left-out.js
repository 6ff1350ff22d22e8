module.exports = { leavesOut: () => false };
