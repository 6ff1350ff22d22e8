export const level = 0.5;
