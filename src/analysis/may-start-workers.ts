// Spares nearly every module a second parse, by what the text of any call that we act on must hold.
import { NAME } from '../support/constants';
import type { Rules } from './findings';

const NAMES_A_WORKER = /\b(Shared|service)?Worker\b|worker_threads|web-worker/;
const NAMES_A_WORKLET = /Worklet\b/;
const MODULE_TYPE = /["'`]module["'`]/;
const META_URL = /import\s*\.\s*meta\s*\.\s*url/;

export const RPC_REQUEST = `${NAME}/rpc`;
export const WEBWORKIFY_REQUEST = `${NAME}/webworkify`;

export const namesOurRuntime = (
  text: string,
  { webworkifyRequests }: Pick<Rules, 'webworkifyRequests'>,
): boolean => [RPC_REQUEST, ...webworkifyRequests].some((request) => text.includes(request));

export function mayStartWorkers(
  text: string,
  rules: Omit<Rules, 'defines' | 'isDependency'>,
): boolean {
  const { kinds, takesNewUrl, definesModule } = rules;
  if (namesOurRuntime(text, rules)) return true;
  if (text.includes('addModule') && NAMES_A_WORKLET.test(text)) return true;
  if (!NAMES_A_WORKER.test(text)) return false;
  return (
    Boolean(kinds.classic) ||
    definesModule ||
    MODULE_TYPE.test(text) ||
    (takesNewUrl && META_URL.test(text))
  );
}
