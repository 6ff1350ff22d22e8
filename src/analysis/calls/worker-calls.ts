// `new Worker(url, options)`, and the calls like it.
import type { Node } from 'estree';
import { enclosingWorkers } from '../../child/lineage';
import { literal } from '../../codegen/quote';
import { startType } from '../../options/worker-request';
import type { WorkerType } from '../../options/plugin-options';
import { targetsNode } from '../../options/platform';
import withType from '../../runtime/with-type';
import { knownString, memberOf } from '../syntax/constants';
import { isWithin, rangeOf, type Call } from '../syntax/module-syntax';
import { isGlobal, originOf } from '../syntax/origin';
import { kindOf, SCOPES, type CallKind } from './call-kinds';
import { callLoader, type CallOptions } from '../../calls/call-loader';
import { isIgnored, magicComments, type Argument, type Context, type Edit } from '../findings';
import { readUrl, splitUrl, type UrlBranch } from './url-argument';

export function findWorkerCall(context: Context, call: Call): void {
  const { syntax, options, defines, compilation, findings } = context;
  const [url, callOptions] = call.arguments;
  const kind = url && kindOf(syntax, call);
  if (!kind || options[kind] === false || isIgnored(context, call)) return;
  // A server's bundle often holds the browser's code too, and never runs these.
  if (kind !== 'worker' && targetsNode(compilation.compiler)) return;

  const written =
    knownString(syntax, memberOf(syntax, callOptions, 'type'), defines) === 'module' ? 'module' : undefined;
  const isModule = written === 'module' || kind === 'worklet';
  const takesNewUrl = options.newUrl || enclosingWorkers(compilation.compiler).length > 0;
  const branches = readUrl(context, url);
  const ours = branches.filter(
    ({ files, isNewUrl }) => files.length > 0 && (isNewUrl ? takesNewUrl : isModule || options.classic),
  );

  const unknown = branches.find(({ isUnknown }) => isUnknown);
  if (unknown && isModule && !context.isDependency) {
    findings.warnings.push({ message: unknownUrlMessage(kind), loc: syntax.locate(unknown.node) });
  }
  if (ours.length === 0) return;

  // A branch that is left as written needs the type that was written, so the bundled ones must suit that.
  const keepsType = ours.length < branches.length || ours.some(({ mayBeExternal }) => mayBeExternal);
  const type = keepsType ? (written ?? 'classic') : startType(compilation.compiler, SCOPES[kind], written);
  const loaderOptions: CallOptions = {
    scope: SCOPES[kind],
    constructorName: kind === 'sharedWorker' ? 'SharedWorker' : undefined,
    type: kind === 'worklet' ? undefined : type,
    name: nameOf(context, call, kind),
  };

  findings.sites.push({
    arguments: ours.map((branch) => bundleBranch(context, branch, loaderOptions)),
    edits: [
      ...(keepsType || kind === 'worklet' ? [] : writeType(context, call, type)),
      ...replaceConstructor(context, call, kind),
    ],
    // Only plain strings mean the same when they are left as written.
    optional:
      context.isDependency &&
      ours.every(({ node, isNewUrl }) => !isNewUrl && syntax.referencesIn(node).every(({ resolved }) => resolved)),
  });
}

const unknownUrlMessage = (kind: CallKind) =>
  `This ${kind === 'worklet' ? 'worklet' : 'worker'} is not bundled, because its URL is not known at build time. ` +
  'Pass a string literal, a constant of this module, or a conditional of those. If the file is served some other ' +
  'way, put /* webpackIgnore: true */ before the URL.';

function nameOf({ syntax, defines, options }: Context, call: Call, kind: CallKind): string | undefined {
  const chunkName = /webpackChunkName\s*:\s*(["'`])(.+?)\1/.exec(magicComments(syntax, call).join())?.[2];
  // A SharedWorker is known by its URL, which should not depend on whether a call's name is known at build time.
  if (kind === 'sharedWorker' && !options.filename) return chunkName;
  return chunkName ?? knownString(syntax, memberOf(syntax, call.arguments[1], 'name'), defines);
}

function bundleBranch({ syntax }: Context, { node, files, mayBeExternal }: UrlBranch, options: CallOptions): Argument {
  const targets = files.map((url) => {
    const { request, query } = splitUrl(url);
    return { request: `${callLoader({ ...options, query })}!${request}`, label: url };
  });
  const unusable = files.find((url) => /^$|!/.test(splitUrl(url).request));
  const message = `${literal(unusable)} cannot be bundled: webpack takes no path that is empty or has a "!". Rename the file.`;

  // Only the running code knows which way a constant's conditional went.
  const choices = files.flatMap((url, index) => [`url === ${literal(url)} ? `, index, '() : ']);
  const choose = ['(function (url) { return ', ...choices, `url; })(${syntax.textOf(node)})`];
  return {
    range: rangeOf(node),
    loc: syntax.locate(node),
    targets,
    parts: files.length === 1 && !mayBeExternal ? [0, '()'] : choose,
    reads: syntax
      .referencesIn(node)
      .flatMap(({ resolved }) => (resolved?.defs[0]?.type === 'Variable' ? [resolved.name] : [])),
    error: unusable === undefined ? undefined : { message, loc: syntax.locate(node) },
  };
}

/** Gives the call the `type` that suits the bundled file, and leaves its other options untouched. */
function writeType({ syntax }: Context, call: Call, type: WorkerType | undefined): Edit[] {
  const insert = (position: number, code: string): Edit => ({ range: [position, position], parts: [code] });
  const [url, options] = call.arguments as [Node, Node?];
  if (!options) {
    // After any parentheses around the URL, and before a trailing comma.
    const closing = /^\s*\)*(?=\s*,?\s*\)$)/.exec(syntax.text.slice(url.range![1], call.range![1]))?.[0] ?? '';
    return type ? [insert(url.range![1] + closing.length, `, { type: ${literal(type)} }`)] : [];
  }

  const isPlain = options.type === 'ObjectExpression' && options.properties.every((part) => part.type === 'Property');
  const written = memberOf(syntax, options, 'type');
  if (isPlain && !written && !type) return [];
  if (isPlain && written?.type === 'Literal' && isWithin(options, written)) {
    return [{ range: rangeOf(written), parts: [literal(type)] }];
  }
  return [insert(options.range![0], `(${withType})(`), insert(options.range![1], `, ${literal(type)})`)];
}

/** Node has no global `Worker`, and a SharedWorker that is inline or on a CDN may need a second attempt. */
function replaceConstructor({ syntax, compilation }: Context, call: Call, kind: CallKind): Edit[] {
  const needsThreads = targetsNode(compilation.compiler) && isGlobal(originOf(syntax, call.callee), 'Worker');
  return needsThreads || kind === 'sharedWorker' ? [{ range: rangeOf(call.callee), parts: ['(', 0, '.Worker)'] }] : [];
}
