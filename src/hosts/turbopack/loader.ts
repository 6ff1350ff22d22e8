// The one loader on Turbopack. It gets each script that mentions a worker, and each request of ours.
import { mayStartWorkers } from '../../core/analysis/may-start-workers';
import { MAY_HAVE_FORM } from '../../core/options/import-syntax';
import { refusal } from '../../core/plan/advice';
import { replaceAll, withMap, type MappedText } from '../../core/transform/mapped-text';
import { generateModule } from './generate-module';
import { readSource, rulesFor } from './read-source';
import { orderIn, type Loader, type Order } from './requests';
import { transformModule } from './rewrite-module';

type SourceMap = Parameters<Loader['callback']>[2];

/** SWC reads these from the comments at the head of a file. */
const PRAGMA = /@jsx(?:ImportSource|Runtime|Frag)?\s+[^\s*]+/g;

export default function load(this: Loader, text: string, map?: SourceMap): void {
  const done = this.async();
  const order = orderIn(this.resourceQuery);
  if (order && order.kind !== 'factory' && order.kind !== 'worker') {
    return void generateModule(this, order).then((code) => done(null, code), done);
  }
  rewrite(this, text, map, order).then(
    (code) => {
      if (!code) return done(null, text, map);
      // Turbopack drops the map of a scope-hoisted module unless it has a file.
      const ownMap = this.sourceMap ? { ...code.map, file: this.resourcePath } : undefined;
      done(null, code.text, ownMap as SourceMap);
    },
    (error: Error) => done(error instanceof SyntaxError ? refusal(error.message) : error),
  );
}

/** Gives the module's new code, or nothing if it stays as it is. */
async function rewrite(loader: Loader, text: string, map: SourceMap, order?: Order) {
  const { resourcePath: path } = loader;
  const mayHaveWorkers = () =>
    MAY_HAVE_FORM.test(text) || mayStartWorkers(text, rulesFor(loader, path));
  if (!order && !mayHaveWorkers()) return undefined;

  const code = withMap(text, map, path);
  const keys = order?.kind === 'factory' ? order.keys : undefined;
  const edited = await transformModule(loader, readSource(loader, path, code, keys), order);
  if (keys) return withPragmas(edited, text);
  return edited === code ? undefined : edited;
}

/** A factory's worker has none of the file's comments. */
function withPragmas(code: MappedText, whole: string): MappedText {
  const text = (whole.match(PRAGMA) ?? []).map((pragma) => `/* ${pragma} */`).join('');
  return text ? replaceAll(code, [{ range: [0, 0], text }]) : code;
}
