export const describe = (name) => `library for ${name}`;
