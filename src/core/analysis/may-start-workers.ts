// Spares nearly every module a second parse, by what the text of any call that we act on must hold.
import { NAME } from '../support/constants';
import type { Rules } from './findings';

const NAMES_A_WORKER = /\b(Shared|service)?Worker\b|worker_threads|web-worker/;
const NAMES_A_WORKLET = /Worklet\b/;
const STARTS_SOMETHING = /\b(new|register)\b/;
const ASKS_FOR_BUNDLING = /["'`](module|threads)["'`]/;
const META_URL = /import\s*\.\s*meta\s*\.\s*url/;

export const RPC_REQUEST = `${NAME}/rpc`;
export const WEBWORKIFY_REQUEST = `${NAME}/webworkify`;

const WORKER_WORDS = [
  ...['Worker', 'SharedWorker', 'serviceWorker'],
  ...['audioWorklet', 'paintWorklet', 'layoutWorklet', 'animationWorklet'],
  ...['worker_threads', 'node:worker_threads', 'web-worker', 'threads'],
];

const configuredWordsOf = ({ constructors }: Pick<Rules, 'constructors'>) =>
  constructors.map(({ request, path }) => request ?? path.split('.').at(-1)!);

/** The names and requests of which one leads to every call that starts a worker. */
export const workerWordsOf = (rules: Rules): string[] => [
  ...WORKER_WORDS,
  ...configuredWordsOf(rules),
];

export const namesOurRuntime = (
  text: string,
  { webworkifyRequests }: Pick<Rules, 'webworkifyRequests'>,
): boolean => [RPC_REQUEST, ...webworkifyRequests].some((request) => text.includes(request));

/** Every name of ours has this. With one fixed start, an engine can skip through a text. */
const WORKER_OR_WORKLET = /ork(?:er|let)/;

/** A coarser test, as one pattern that all texts match which `mayStartWorkers` lets through. */
export function mentionsOf(rules: Pick<Rules, 'constructors' | 'webworkifyRequests'>): RegExp {
  const others = [...rules.webworkifyRequests, ...configuredWordsOf(rules)]
    .filter((word) => !WORKER_OR_WORKLET.test(word))
    .map((word) => word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp([WORKER_OR_WORKLET.source, ...others].join('|'));
}

export function mayStartWorkers(text: string, rules: Omit<Rules, 'defines'>): boolean {
  const { kinds, takesNewUrl, definesModule, isDependency } = rules;
  if (namesOurRuntime(text, rules)) return true;
  if (text.includes('addModule') && NAMES_A_WORKLET.test(text)) return true;
  const namesWorker =
    NAMES_A_WORKER.test(text) || configuredWordsOf(rules).some((word) => text.includes(word));
  if (!namesWorker || !STARTS_SOMETHING.test(text)) return false;
  // In the project's own code, a call that is not bundled gets a notice.
  return (
    !isDependency ||
    Boolean(kinds.classic) ||
    definesModule ||
    ASKS_FOR_BUNDLING.test(text) ||
    (takesNewUrl && META_URL.test(text))
  );
}
