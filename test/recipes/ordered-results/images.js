// Later files often finish first.
export const resize = (n) =>
  new Promise((resolve) => setTimeout(resolve, n % 7 === 0 ? 30 : 0, n * 2));
