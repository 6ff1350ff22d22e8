// Which externals a worker in a browser has no way to load.
import type { Compiler } from 'webpack';

export interface External {
  type: string;
  /** The first name or the expression that it is loaded by. */
  expression: string;
}

/** `loadsScripts` tells whether the worker calls `importScripts`, which may define any global. */
export function whatIsLacking(
  compiler: Compiler,
  { type, expression }: External,
  loadsScripts: () => boolean,
): string | false {
  // Electron and NW.js can give a web worker Node's `require`.
  if (type.includes('commonjs')) return !compiler.options.externalsPresets.node && '`require`';
  if (type === 'script') return 'document';
  if (type === 'window') return '`window`';
  if (/^(umd|amd|system)/.test(type)) return 'module loader';
  if (!/^(var|root|this|self|global|assign)$/.test(type)) return false;

  const [name = ''] = /^[A-Za-z_$][\w$]*/.exec(expression) ?? [];
  const isBuiltIn = /^(|null|true|false|void|self)$/.test(name) || name in globalThis;
  return !isBuiltIn && !loadsScripts() && `global \`${name}\``;
}

export const describeLostExternal = (request: string, lacking: string): string =>
  `imports the external "${request}" in a worker, which has no ${lacking} to get it from.`;
