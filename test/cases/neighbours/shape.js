export function Shape() {
  return 42;
}
