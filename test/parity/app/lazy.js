export const lazy = 'lazy __WORD__';
