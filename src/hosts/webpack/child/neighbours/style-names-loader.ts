// Replaces a loader that would put a style sheet into the document, and exports only its class
// names.
import type { LoaderContext } from 'webpack';
import { literal } from '../../../../core/codegen/quote';

type StyleExports = Record<string, unknown> & { default?: unknown; locals?: unknown };

const PUBLIC_PATH = 'webpack://public-path/';

export async function pitch(
  this: LoaderContext<{ inject: string }>,
  styles: string,
): Promise<string> {
  const request = `${this.resourcePath}.webpack[javascript/auto]!=!!!${styles}`;
  const exported = await this.importModule<StyleExports>(request, {
    publicPath: PUBLIC_PATH,
    baseUri: PUBLIC_PATH,
  });

  // css-loader puts the names on its list of rules, or exports each by name.
  const sheet = (exported.default ?? exported) as StyleExports;
  const names =
    sheet.locals ??
    Object.entries(Array.isArray(sheet) ? exported : sheet).reduce(
      (found, [name, value]) => (typeof value === 'string' ? { ...found, [name]: value } : found),
      {},
    );
  const isInjected = this.getOptions().inject === 'true' && Array.isArray(sheet);
  return writeStyleNames(names, isInjected ? String(sheet).split(PUBLIC_PATH) : undefined);
}

/** `cssParts` is the sheet's text, split at each public path, if a document is to get it. */
export function writeStyleNames(classNames: unknown, cssParts?: string[]): string {
  const exported = `module.exports = ${literal(classNames)};`;
  if (!cssParts) return exported;
  const css = cssParts.map(literal).join(' + __webpack_public_path__ + ');
  const element = 'document.head.appendChild(document.createElement("style"))';
  return `${exported}\nif (typeof document === "object") ${element}.textContent = ${css};`;
}
