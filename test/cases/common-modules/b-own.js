export const word = 'own';
