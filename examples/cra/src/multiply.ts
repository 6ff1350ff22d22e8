// The capital makes Fast Refresh take this for a component, which must not trouble the workers that import it.
export function Multiply(a: number, b: number): number {
  return a * b;
}
