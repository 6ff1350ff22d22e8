// Expressions for the code of an inline worker.
import type { CodeWriter } from './code-writer';
import type { InlineCode, Launch } from './description';
import { inOutputFolder, publicPath } from './file-url';
import { literal, nestableLiteral } from './quote';
import { setSearchTo } from './shim';

/** A launcher may start its worker in several ways, and holds the code once for them all. */
const embed = (writer: CodeWriter, { code, isNested }: InlineCode) =>
  writer.variable('code', isNested ? nestableLiteral(code) : literal(code));

/** Without a name, each frame of a stack trace would hold the whole of a data URL. */
const nameComment = ({ name }: InlineCode) => literal(`\n//# sourceURL=${encodeURI(name)}`);

/** The whole script that a browser is given. */
export function webScript(writer: CodeWriter, launch: Launch, inline: InlineCode): string {
  const parts = [
    inline.usesPublicPath && setPublicPath(writer, launch),
    launch.query && literal(setSearchTo(launch.query)),
    embed(writer, inline),
    launch.className === 'SharedWorker' && nameComment(inline),
  ];
  return parts.filter(Boolean).join(' + ');
}

/** Only code that needs this gets it, because an `auto` public path throws on a server. */
function setPublicPath(writer: CodeWriter, launch: Launch): string {
  // A public path need not end in a slash, so it is resolved with a file name that is cut off
  // again.
  const url = `${writer.helper('absoluteUrl')}(${publicPath(writer, launch)} + "_")`;
  const assignment = literal('(typeof self=="object"?self:globalThis).__workerUrl__=');
  return `${assignment} + JSON.stringify(${url}) + ".slice(0,-1);"`;
}

/** A `URL` object that `worker_threads` can start. */
export function nodeInlineUrl(writer: CodeWriter, inline: InlineCode): string {
  const args = [embed(writer, inline), inOutputFolder(writer, '"inline.js"'), nameComment(inline)];
  return `${writer.helper('nodeInlineUrl')}(${args.join(', ')})`;
}
