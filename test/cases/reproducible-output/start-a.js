export default new Worker('./a.js', { type: 'module' });
