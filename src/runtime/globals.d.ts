// TypeScript cannot load its DOM and worker libraries together, and this code runs in both.
declare function importScripts(...urls: string[]): void;

/** The real URL of a worker that a shim or an injector started, where `location` is the shim's. */
// eslint-disable-next-line no-var -- only `var` declares a property of `self`
declare var __workerUrl__: string | undefined;

/** The Blob or data URL that a worker has started from, once as-on-site.ts has hidden it. */
// eslint-disable-next-line no-var -- as above
declare var __workerScript__: string | undefined;

/** The URL of the page that has started an inline worker. */
// eslint-disable-next-line no-var -- as above
declare var __workerPage__: string | undefined;

// eslint-disable-next-line no-var -- as above
declare var trustedTypes:
  | {
      createPolicy(name: string, rules: object): { createScriptURL(url: string): string };
      isScriptURL(value: unknown): boolean;
    }
  | undefined;

/**
 * What an injector tells the scripts that it loads: the URL of the output folder, and how to load
 * another.
 */
// eslint-disable-next-line no-var -- as above
declare var __workerInjector__: { root: string; load(url: string): void } | undefined;
