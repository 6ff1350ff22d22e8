let n = 0;
export const next = () => ++n;
export const place = () => (typeof document === 'object' ? 'page' : 'worker');
