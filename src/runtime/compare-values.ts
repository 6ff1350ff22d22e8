import type OutlineValues from './outline-values';

type Outlines = ReturnType<typeof OutlineValues>;
type Open = (bundled: Bundled, settings: object, args: unknown[]) => unknown;

/** The part of `Bundled` in rpc/threads that this uses. */
interface Bundled {
  follow?(open: Open, settings: object, args: unknown[]): unknown;
}

interface Site {
  page?: Outlines;
  /** A worker's outlines, if they have come before the page's module has loaded. */
  waiting?: Outlines;
}

/**
 * Only in development. Gives a factory whose workers report their top-level values, and warns of
 * each that is not the page's. The calling module ends with a call of its `noteValues`.
 */
export = function compareValues(
  outlineValues: typeof OutlineValues,
  bundled: Bundled,
  file: string,
  place: number,
) {
  // A hot update makes a new factory, and the remotes of the old one must see the new values.
  const memory = compareValues as { sites?: Record<string, Site>; told?: Record<string, boolean> };
  const sites = (memory.sites ||= {});
  const told = (memory.told ||= {});
  const site = (sites[`${file} ${place}`] ||= {});

  function compare(name: string, page: Outlines[string], worker: Outlines[string] = {}): void {
    const path = Object.keys(page).filter(
      (each) => each in worker && page[each] !== worker[each],
    )[0];
    if (path === undefined || told[`${file} ${name}`]) return;
    told[`${file} ${name}`] = true;
    console.warn(
      `worker-webpack-plugin: in ${file}, a worker's copy of \`${name}\` differs from the page's: ` +
        `${path} is ${page[path]} on the page and ${worker[path]} in the worker. Pass the value ` +
        'in `args`, or put /* webpackIgnore: true */ before its declaration if that is intended.',
    );
  }

  function onReport(worker: Outlines): void {
    const { page } = site;
    site.waiting = page ? undefined : worker;
    if (page) Object.keys(page).forEach((name) => compare(name, page[name]!, worker[name]));
  }

  return Object.assign({}, bundled, {
    noteValues(values: Record<string, unknown>) {
      site.page = outlineValues(values);
      if (site.waiting) onReport(site.waiting);
    },
    follow(open: Open, settings: object, args: unknown[]) {
      const all = [{ '~compare': onReport } as unknown].concat(args);
      return bundled.follow ? bundled.follow(open, settings, all) : open(bundled, settings, all);
    },
  });
};
