// Replaces a loader that would put a style sheet into the document, and exports only its class
// names.
import type { LoaderContext } from 'webpack';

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
  const code = `module.exports = ${JSON.stringify(names)};`;
  if (this.getOptions().inject !== 'true' || !Array.isArray(sheet)) return code;

  const css = String(sheet)
    .split(PUBLIC_PATH)
    .map((part) => JSON.stringify(part))
    .join(' + __webpack_public_path__ + ');
  return `${code}
    if (typeof document === "object") document.head.appendChild(document.createElement("style")).textContent = ${css};`;
}
