// publint, which takes `./loader?*` for a broken path. That export lets a loader alias carry a
// query.
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

const { messages, pkg } = await publint({ level: 'warning' });
const problems = messages.filter(
  ({ code, path }) => !(code === 'EXPORTS_GLOB_NO_MATCHED_FILES' && path.at(-1).endsWith('?*')),
);
for (const problem of problems) console.error(formatMessage(problem, pkg));
process.exitCode = problems.length > 0 ? 1 : 0;
