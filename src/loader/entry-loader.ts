// Generates the entry of a worker whose module does not start by itself.
import type { LoaderContext } from 'webpack';
import { targetsNode } from '../options/platform';
import { literal, ownRequest } from '../codegen/quote';
import { loaderWithOptions } from './loader-chain';

export type Host = 'rpc' | 'webworkify';

export const entryLoader = (host: Host): string => loaderWithOptions(__filename, { host });

export function pitch(this: LoaderContext<{ host: Host }>, remaining: string): string {
  const module = literal(`!!${this.utils.contextify(this.context, remaining)}`);
  if (this.getOptions().host === 'webworkify') {
    // The original calls it with `new`, so it may be a class, or use `this`. An arrow function cannot be called so.
    const call = 'main.prototype ? new main(self) : main(self);';
    return `var exported = require(${module}), main = exported.default || exported;\n${call}`;
  }
  const port = targetsNode(this._compiler!) ? ', require("worker_threads").parentPort' : '';
  return [
    `import { serve } from ${literal(ownRequest(this, 'rpc-esm/threads/serve'))};`,
    `serve(function () { return import(/* webpackMode: "eager" */ ${module}); }${port});`,
  ].join('\n');
}
