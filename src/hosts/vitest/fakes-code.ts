import { literal } from '../../core/codegen/quote';
import { FAKES } from '../common/sandbox/contract';

/**
 * The expression for a module's fakes. The test and each worker have a global of that name. `paths`
 * has the file that each of the module's requests leads to, since only Vite can tell.
 */
export const fakesCode = (file: string, paths: Record<string, string> = {}): string =>
  `${FAKES}(${literal(file)}, ${literal(paths)})`;
