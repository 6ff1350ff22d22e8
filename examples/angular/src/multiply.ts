export const multiply = (a: number, b: number) => a * b;
export const where = () => ('document' in globalThis ? 'window' : 'worker');
