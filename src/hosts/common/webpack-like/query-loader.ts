// A `?worker` that the request did not have, and that an alias or a resolver plugin has added.
import { readQueryForm } from '../../../core/options/import-syntax';
import { queryOf, withoutQuery } from '../../../core/support/urls';
import { loadWorker } from './bundlers';
import type { AnyLoaderContext } from './internals/types';

export function pitch(this: AnyLoaderContext): Promise<string | undefined> {
  const { file, worker } = readQueryForm(this.resourceQuery)!;
  return loadWorker(this, worker, withoutQuery(this.resource) + queryOf(file));
}
