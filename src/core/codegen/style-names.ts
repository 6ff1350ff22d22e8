// Writes the module that a worker has in the place of a style sheet.
import { literal } from './quote';

/** `cssParts` is the sheet's text, split at each public path, if a document is to get it. */
export function writeStyleNames(classNames: unknown, cssParts?: string[]): string {
  const exported = `module.exports = ${literal(classNames)};`;
  if (!cssParts) return exported;
  const css = cssParts.map(literal).join(' + __webpack_public_path__ + ');
  const element = 'document.head.appendChild(document.createElement("style"))';
  return `${exported}\nif (typeof document === "object") ${element}.textContent = ${css};`;
}
