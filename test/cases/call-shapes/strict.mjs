export const fromStrictModule = () => new Worker('./a', { type: 'module' });
