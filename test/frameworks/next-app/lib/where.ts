export type Place = 'worker' | 'window';

export const where = (): Place => (typeof window === 'undefined' ? 'worker' : 'window');
