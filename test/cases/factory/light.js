export const note = 'only the page needs this';
