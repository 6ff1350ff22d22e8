// Which globals a worker has.
import globals from 'globals';

/** Node's are among them, since tests of a Node target and a bundler's stand-ins need those. */
const OF_WORKERS = new Set(
  [globals.builtin, globals.worker, globals.nodeBuiltin].flatMap((group) => Object.keys(group)),
);

export const isOfWorkers = (name: string): boolean => OF_WORKERS.has(name);

/** Whether only a page has this global, so that reading it in a worker throws. */
export const isOfPagesOnly = (name: string): boolean =>
  Object.hasOwn(globals.browser, name) && !isOfWorkers(name);

/** Matches `typeof name`, where no member of it is read. */
export const TYPEOF_NAME = /\btypeof(?:\s+([\w$]+)\b(?!\s*[.[(`$]|\s*\?\.)|\s*\(\s*([\w$]+)\s*\))/g;

export const asksForPage = (text: string): boolean =>
  [...text.matchAll(TYPEOF_NAME)].some(([, name, inBrackets]) =>
    isOfPagesOnly(name ?? inBrackets!),
  );

/**
 * In a worker the page's globals are hidden behind getters that throw, and a getter cannot tell
 * that it is read by `typeof`. So such a read is made into this expression, which does not throw.
 */
export const guarded = (name: string): string => `(() => { try { return ${name}; } catch {} })()`;
