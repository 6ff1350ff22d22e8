export const letter = 'a';
