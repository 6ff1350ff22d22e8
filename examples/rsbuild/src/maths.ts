// The capital makes Fast Refresh take this for a component, which must not trouble any worker.
export function Multiply(a: number, b: number): number {
  return a * b;
}
