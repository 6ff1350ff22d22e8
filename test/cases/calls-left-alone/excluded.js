export const start = () => new Worker('./excluded.js', { type: 'module' });
