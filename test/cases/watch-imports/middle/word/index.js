export const word = 'from the folder';
