/**
 * A copy of a worker's options whose `type` matches the bundled file. A SharedWorker's may be just
 * its name.
 */
export = function withType(
  options: object | string | undefined,
  type: string | undefined,
): WorkerOptions {
  const copy: Record<string, unknown> = {};
  if (typeof options === 'string') copy.name = options;
  else for (const key in options) copy[key] = (options as typeof copy)[key];
  copy.type = type;
  return copy;
};
