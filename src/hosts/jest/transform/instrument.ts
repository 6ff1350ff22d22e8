// Adds coverage counters with the tools that Jest itself would use.
import { createRequire } from 'node:module';
import { babelJestPath, type Output, type TransformOptions } from './users-transformer';

export function instrument(
  { code, map }: { code: string; map: object },
  file: string,
  options: TransformOptions,
): Output {
  const fromJest = createRequire(babelJestPath(options.config));
  const istanbul = {
    cwd: options.config.rootDir,
    exclude: [],
    extension: false,
    inputSourceMap: map,
  };
  return fromJest('@babel/core').transformSync(code, {
    filename: file,
    babelrc: false,
    configFile: false,
    sourceType: options.supportsStaticESM ? 'module' : 'script',
    inputSourceMap: map,
    sourceMaps: true,
    plugins: [[fromJest.resolve('babel-plugin-istanbul'), istanbul]],
  });
}
