export const startSum = () => new Worker('./sum.js', { type: 'module' });
