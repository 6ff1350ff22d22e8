export function deep(depth) {
  let list = null;
  while (depth--) list = { next: list };
  return list;
}
