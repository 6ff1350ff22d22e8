// `new Worker(url, options)`, and the calls like it.
import type { Node } from 'estree';
import type { ResourceHint } from '../../options/worker-request';
import type { CallKind, Context, TypeSlot, UrlArgument, WorkerCall } from '../findings';
import { magicOptionsAt, magicOptionsOf, type MagicOptions } from '../syntax/comments';
import { knownString, memberOf } from '../syntax/constants';
import { isWithin, rangeOf, type Call, type ModuleSyntax } from '../syntax/module-syntax';
import { originOf } from '../syntax/origin';
import { kindOf, wrapperOf } from './call-kinds';
import { explainLeftAlone, isBeyondDoubt } from './left-alone';
import { splitUrl } from './split-url';
import { readUrl, type UrlBranch } from './url-argument';
import { settleUrlConstants, type UrlConstantUse } from './url-constants';

export function findWorkerCalls(context: Context): void {
  const uses: UrlConstantUse[] = [];
  for (const call of context.syntax.calls) {
    const kind = kindOf(context, call);
    const found = kind && context.kinds[kind] !== false && readCall(context, call, kind, uses);
    if (found) context.findings.calls.push(found);
  }
  settleUrlConstants(context, uses);
}

function readCall(
  context: Context,
  call: Call,
  kind: CallKind,
  uses: UrlConstantUse[],
): WorkerCall | undefined {
  const { syntax, defines, isDependency } = context;
  const [url, options] = call.arguments as [Node, Node?];
  const ownMagic = magicOptionsOf(syntax, call);
  if (ownMagic.webpackIgnore === true) return undefined;

  const type = knownString(syntax, memberOf(syntax, options, 'type'), defines);
  const wrapper = wrapperOf(context, call);
  // The users of threads.js have never had to write a type.
  const isAsking = type === 'module' || kind === 'worklet' || wrapper === 'threads.js';
  const branches = readUrl(context, url);
  const ours = branches.filter(
    ({ files, newUrl }) =>
      files.length > 0 && (newUrl ? context.takesNewUrl : isAsking || context.kinds.classic),
  );
  for (const branch of isDependency ? [] : branches) {
    const isLeftAlone = branch.isUnknown || !ours.includes(branch);
    if (isLeftAlone) explainLeftAlone(context, { call, kind, branch, isAsking });
  }
  if (ours.length === 0) return undefined;

  // The `new URL(…)` of a constant may have comments too.
  const magic = Object.assign(
    {},
    ...ours.map(({ newUrl }) => newUrl && magicOptionsAt(syntax, rangeOf(newUrl))),
    ownMagic,
  );
  const urls = ours.map((branch) => {
    const argument = toArgument(syntax, branch);
    if (branch.newUrl && branch.newUrl !== branch.node)
      uses.push({ argument, name: branch.node, newUrl: branch.newUrl });
    return argument;
  });
  return {
    kind,
    callee: rangeOf(call.callee),
    isGlobalCallee: originOf(syntax, call.callee).root === 'global',
    wrapper,
    urls,
    writtenType: type === 'module' || type === 'classic' ? type : undefined,
    keepsType: ours.length < branches.length || ours.some(({ mayBeExternal }) => mayBeExternal),
    typeSlot: typeSlotOf(syntax, call),
    optionsName: knownString(syntax, memberOf(syntax, options, 'name'), defines),
    ...readNames(context, call, magic as MagicOptions),
    optional: allowMissingFiles(context, call, ours),
  };
}

/** Tells whether the call is to be left as written if a file does not exist. */
function allowMissingFiles(context: Context, call: Call, branches: UrlBranch[]): boolean {
  const { syntax, findings, isDependency, isLenient } = context;
  // Only plain strings mean the same when they are left as written.
  const isPlain = ({ node, newUrl }: UrlBranch) =>
    !newUrl && syntax.referencesIn(node).every(({ resolved }) => resolved);
  if (!branches.every(isPlain)) return false;
  if (isDependency || isLenient) return true;
  if (isBeyondDoubt(context, call)) return false;

  for (const { node, files } of branches) {
    for (const url of files) {
      findings.notices.push({
        message:
          `${JSON.stringify(url)} is not bundled, because there is no such file beside this ` +
          'one. Correct it, or put /* webpackIgnore: true */ before it.',
        loc: syntax.locate(node),
        file: { request: splitUrl(url).request, exists: false },
      });
    }
  }
  return true;
}

const textOrNothing = (value: unknown) => (typeof value === 'string' ? value : undefined);

function readNames(
  context: Context,
  call: Call,
  magic: MagicOptions,
): Pick<WorkerCall, 'chunkName' | 'filename'> {
  const { name, filename, ...dropped } = Object(magic.webpackEntryOptions) as MagicOptions;
  if (Object.keys(dropped).length > 0 && !context.isDependency) {
    const message =
      'Of webpackEntryOptions, this worker keeps only name and filename, and drops: ' +
      `${Object.keys(dropped).join(', ')}. Remove those, or leave the call to webpack by ` +
      'listing this file in the option `exclude`.';
    context.findings.warnings.push({ message, loc: context.syntax.locate(call) });
  }
  return {
    chunkName: textOrNothing(magic.webpackChunkName ?? name),
    filename: textOrNothing(filename),
  };
}

function toArgument(
  syntax: ModuleSyntax,
  { node, files, mayBeExternal, newUrl }: UrlBranch,
): UrlArgument {
  const loc = syntax.locate(node);
  const unusable = files.find((url) => /^$|!/.test(splitUrl(url).request));
  const message =
    `${JSON.stringify(unusable)} cannot be bundled: webpack takes no path that is empty or has a ` +
    '"!". Rename the file.';
  return {
    loc,
    text: syntax.textOf(node),
    urls: files,
    mayBeExternal,
    isNewUrl: newUrl !== undefined,
    reads: syntax
      .referencesIn(node)
      .flatMap(({ resolved }) => (resolved?.defs[0]?.type === 'Variable' ? [resolved.name] : [])),
    hint: hintIn(magicOptionsAt(syntax, rangeOf(newUrl ?? node))),
    error: unusable === undefined ? undefined : { message, loc },
  };
}

function hintIn({
  webpackPreload,
  webpackPrefetch,
  webpackFetchPriority,
}: MagicOptions): ResourceHint | undefined {
  // A number is an order, and may be 0.
  const isOn = (value: unknown) => value === true || typeof value === 'number';
  if (!isOn(webpackPreload) && !isOn(webpackPrefetch)) return undefined;
  return {
    rel: isOn(webpackPreload) ? 'preload' : 'prefetch',
    fetchPriority: textOrNothing(webpackFetchPriority),
  };
}

function typeSlotOf(syntax: ModuleSyntax, call: Call): TypeSlot {
  const [url, options] = call.arguments as [Node, Node?];
  if (!options) {
    // After any parentheses around the URL, and before a trailing comma.
    const closing =
      /^\s*\)*(?=\s*,?\s*\)$)/.exec(syntax.text.slice(url.range![1], call.range![1]))?.[0] ?? '';
    const position = url.range![1] + closing.length;
    return { kind: 'no options', range: [position, position] };
  }
  const isPlain =
    options.type === 'ObjectExpression' &&
    options.properties.every((part) => part.type === 'Property');
  const written = memberOf(syntax, options, 'type');
  if (isPlain && written?.type === 'Literal' && isWithin(options, written)) {
    return { kind: 'literal', range: rangeOf(written) };
  }
  return { kind: isPlain && !written ? 'plain options' : 'other options', range: rangeOf(options) };
}
