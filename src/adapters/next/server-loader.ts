// What the import forms give in the server's bundle: an empty URL, or a constructor that explains itself.
import { literal } from '../../codegen/quote';
import { parseAsGenerated } from '../../loader/generated-module';
import { readOptions } from '../../options/loader-options';
import type { AnyLoaderContext } from '../../webpack/types';

export function pitch(this: AnyLoaderContext): string {
  const query = new URLSearchParams(this.resourceQuery);
  const isQuery = query.has('worker') || query.has('sharedworker');
  const isUrl = isQuery ? query.has('url') : (readOptions(this).as ?? 'url') === 'url';
  const message = 'This worker was started during server rendering. Start it in an effect or an event handler.';
  parseAsGenerated(this);
  return `export default ${isUrl ? '""' : `function () { throw new Error(${literal(message)}); }`};`;
}
