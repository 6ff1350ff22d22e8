// Runs on a Next.js server. There Turbopack bundles a thread only from a real file, so a factory's
// thread is bundled from the file that calls `spawn`. The launcher is that file's first import. In
// the thread it starts the factory, and then throws, so that nothing else of the file runs.
import type { Bundled } from '../../rpc/threads/thread';

/** In a thread, this global has the id of the factory that it is to run. */
const WANTED = '__workerFactory__';

export function urlOf(path: string, id: string): URL {
  const [file, wanted] = [path, id].map((text) => JSON.stringify(text));
  const script = `import { createRequire } from "node:module";
    globalThis.${WANTED} = ${wanted};
    try { await createRequire(${file})(${file}); } catch (error) { if (error !== ${wanted}) throw error; }`;
  return new URL(`data:text/javascript,${encodeURIComponent(script)}`);
}

/** `loadCode` leads to the launchers of the factories that lie within this one. */
export function divert(id: string, start: () => unknown, loadCode: () => unknown): void {
  const scope = globalThis as { [WANTED]?: string };
  const wanted = scope[WANTED];
  if (wanted?.startsWith(`${id} `)) loadCode();
  if (wanted !== id) return;
  delete scope[WANTED];
  start();
  throw wanted;
}

/** A file that the server may only be rendering for a browser starts no thread until it is called. */
export function onServer(bundled: Bundled, isServerOnly: boolean): Bundled {
  if (isServerOnly) return bundled;
  const follow: Bundled['follow'] = (open, given, args) => {
    const settings = { startOnCall: true, ...given };
    return bundled.follow?.(open, settings, args) ?? open(bundled, settings, args);
  };
  return { ...bundled, follow };
}
