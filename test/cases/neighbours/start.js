export const start = () => new Worker('./w.js', { type: 'module' });
