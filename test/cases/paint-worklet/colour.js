export const colour = 'rgb(0, 128, 0)';
