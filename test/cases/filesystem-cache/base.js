export const base = BASE;
