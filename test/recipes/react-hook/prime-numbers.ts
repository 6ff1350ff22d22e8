const isPrime = (n: number) => {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return n > 1;
};

export const count = (limit: number) =>
  Array.from({ length: limit }, (_, n) => n).filter(isPrime).length;
