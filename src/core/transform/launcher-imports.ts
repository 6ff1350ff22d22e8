// The imports that a rewritten module needs for its launchers.
import type { Findings } from '../analysis/findings';
import { literal } from '../codegen/quote';
import type { Replacement } from './mapped-text';

export class LauncherImports {
  readonly #imports = new Map<string, { name: string; isLast: boolean }>();

  constructor(
    private readonly findings: Findings,
    private readonly isEsModule: boolean,
  ) {}

  /** Gives the name of a launcher's default export. With `isLast` it loads after all other imports. */
  nameOf(request: string, isLast = false): string {
    const name = `__launcher_${this.#imports.size}__`;
    if (!this.#imports.has(request)) this.#imports.set(request, { name, isLast });
    return this.#imports.get(request)!.name;
  }

  edits(): Replacement[] {
    const { bodyStart, bodyEnd } = this.findings;
    return [...this.#imports].map(([request, { name, isLast }]) => {
      const text = this.isEsModule
        ? `import ${name} from ${literal(request)};`
        : `var ${name} = require(${literal(request)}).default;`;
      return isLast
        ? { range: [bodyEnd, bodyEnd], text: `\n;${text}` }
        : { range: [bodyStart, bodyStart], text };
    });
  }
}
