export const one = (name) => `${name} shared`;
export const other = (name) => [name, 'shared'].join(' ');
