// On Turbopack we read TypeScript and JSX ourselves. The imports that we then find in use must be
// those that TypeScript's compiler keeps.
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');
const { parseModule, withScopes } = require('../dist/core/transform/parse');
const { parseSource } = require('../dist/hosts/turbopack/parse');

const SOURCES = [
  'zod/src',
  '@jridgewell/remapping/src',
  '@jridgewell/trace-mapping/src',
  '../src',
  '../examples',
  '../test/recipes',
  '../test/frameworks/next-app',
];

const RARE_SYNTAX = {
  'rare.tsx': `import { A, B, C, D, E, F, G, H, I, J, K, L, M, b, type T } from 'all';
    import type { U } from 'types';
    enum Color { Red = A, Blue = Red + 1 }
    declare const hidden: typeof B;
    namespace Outer.Inner { export const value = C; export type Only = D; }
    abstract class Shape extends E<F> implements G {
      abstract size: H;
      declare kind: H;
      accessor count = I;
      constructor(private readonly first = J, @K second?: U) { super(); }
      overloaded(this: H): void;
      overloaded(given?: T) { return <a x={L as H} {...M!}><b.c /></a>; }
    }
    export { Color, Outer, Shape };`,
  'rare.ts': `import { A, B, C, D, E } from 'all';
    export import Alias = A.member;
    export const cast = <B>C satisfies B, made = D<B>;
    @E export class Decorated {}`,
};

const isImport = ({ defs }) => defs[0]?.type === 'ImportBinding';
const namesOf = (variables) => variables.map(({ name }) => name).sort();

function expectSameImports(file, text) {
  const compilerOptions = {
    target: 'es2022',
    module: 'esnext',
    jsx: 'react',
    jsxFactory: 'h',
    jsxFragmentFactory: 'h',
    experimentalDecorators: true,
  };
  const { outputText } = ts.transpileModule(text, { fileName: file, compilerOptions });
  const kept = withScopes(parseModule(outputText)).topScope.variables.filter(isImport);
  const found = withScopes(parseSource(text, file)).topScope.variables.filter(isImport);
  const used = found.filter(({ references }) => references.length > 0);
  expect([file, namesOf(used)]).toEqual([file, namesOf(kept)]);
}

test.each(SOURCES)('in the sources of %s', (name) => {
  const folder = path.join(__dirname, '../node_modules', name);
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => /(?<!\.d|\.test)\.tsx?$/.test(file) && !file.includes('node_modules'));
  expect(files.length).toBeGreaterThan(0);
  for (const file of files)
    expectSameImports(file, fs.readFileSync(path.join(folder, file), 'utf8'));
});

test.each(Object.entries(RARE_SYNTAX))('in %s', expectSameImports);
