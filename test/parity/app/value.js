export const value = '__WORD__';
