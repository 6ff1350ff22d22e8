type Factory = (...args: unknown[]) => unknown;
type Request = { '~compare'?(outlines: object): Promise<unknown> } | null | undefined;

/**
 * Only in development. Wraps a worker's factory, so that it first tells the page its values if the
 * page has asked. compare-values.ts asks with one more argument, in front of the user's.
 */
export = function reportValues(factory: Factory, outlines: object): Factory {
  return (...args) => {
    const report = (args[0] as Request)?.['~compare'];
    if (!report) return factory(...args);
    // The page may have gone by now.
    report(outlines).catch(() => {});
    return factory(...args.slice(1));
  };
};
