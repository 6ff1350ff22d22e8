// Next.js has its transpiler fold `typeof window` to "object", and no option turns that off. So
// around the transpiler the name is swapped for another of the same length, and swapped back. A
// match in a string or a comment is restored with the rest.
import type { LoaderContext } from 'webpack';

const DISGUISE = 'w$nd$w';
type SourceMap = Parameters<LoaderContext<unknown>['callback']>[2];

const restore = (text: string) => text.replaceAll(DISGUISE, 'window');

export default function swap(
  this: LoaderContext<{ step: 'hide' | 'restore' }>,
  text: string,
  map?: SourceMap,
): void {
  if (this.getOptions().step === 'hide') {
    this.callback(
      null,
      text.replace(/(?<=\btypeof[\s(]+)window(?![\w$]|\s*(\??\.|\[))/g, () => DISGUISE),
      map,
    );
  } else {
    const isDisguised = map && typeof map === 'object' && text.includes(DISGUISE);
    this.callback(
      null,
      restore(text),
      isDisguised ? (JSON.parse(restore(JSON.stringify(map))) as SourceMap) : map,
    );
  }
}
