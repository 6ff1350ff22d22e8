// Expressions for the code of an inline worker.
import type { CodeWriter } from './code-writer';
import type { InlineCode, Launch } from './description';
import { inOutputFolder, publicPath } from './file-url';
import { literal, nestableLiteral } from './quote';
import { sharedSetUp } from './shim';

/** A launcher may start its worker in several ways, and holds the code once for them all. */
const embed = (writer: CodeWriter, { code, isNested }: InlineCode) =>
  writer.variable('code', isNested ? nestableLiteral(code) : literal(code));

/** Without a name, each frame of a stack trace would hold the whole of a data URL. */
const nameComment = ({ name }: InlineCode) => literal(`\n//# sourceURL=${encodeURI(name)}`);

const STRICT_START = /^(\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*["']use strict["']/;

/** The whole script that a browser is given. */
export function webScript(writer: CodeWriter, launch: Launch, inline: InlineCode): string {
  const isShared = launch.className === 'SharedWorker';
  const parts = [
    // The directive counts only before all statements.
    STRICT_START.test(inline.code) && literal('"use strict";'),
    inline.usesPublicPath && setPublicPath(writer, launch),
    putOnSite(writer, launch),
    isShared && sharedSetUp(launch),
    embed(writer, inline),
    (isShared || launch.type === 'module') && nameComment(inline),
  ];
  return parts.filter(Boolean).join(' + ');
}

/** See runtime/as-on-site.ts. A script of the scope `any` may run in a frame or a worklet too. */
function putOnSite(writer: CodeWriter, { className, query }: Launch): string {
  const setUp = `${writer.helper('siteSetUp')}(${literal(query)})`;
  // All tabs must give the same script, so runtime/shared-worker.ts puts the page in later.
  if (className === 'SharedWorker') return setUp;
  const start = literal('if(typeof importScripts=="function"){self.__workerPage__=');
  return `${start} + ${writer.helper('pageUrl')}() + ";" + ${setUp} + "}"`;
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
