module.exports = () => new Worker('./b.js', { type: 'module' });
