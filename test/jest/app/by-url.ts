export const start = () => new Worker(new URL('./squarer', import.meta.url), { type: 'module' });
