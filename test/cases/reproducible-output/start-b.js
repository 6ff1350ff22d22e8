export default new Worker('./b.js', { type: 'module' });
