import { flag, optionsSchema, text, validate } from './schema';

export interface WorkerInjectorOptions {
  /** The injector's file name. It may have `[hash]`, `[fullhash]` or `[contenthash]`. */
  name: string;
  /**
   * The scripts to load, in order: names of emitted files, with the same placeholders, or absolute
   * URLs.
   */
  importScripts?: string[];
  /** The name of an entry whose files to load, after any `importScripts`. */
  entry?: string;
  /** Download the scripts in parallel. They still run in order, and no message is lost. */
  isAsync?: boolean;
  /** Where the scripts are served. Default: `output.publicPath`. */
  publicPath?: string;
}

export const injectorSchema = optionsSchema(
  {
    name: text,
    importScripts: { type: 'array', items: text, minItems: 1 },
    entry: text,
    isAsync: flag,
    publicPath: { type: 'string' },
  },
  { required: ['name'], anyOf: [{ required: ['importScripts'] }, { required: ['entry'] }] },
);

export function validateInjectorOptions(options: WorkerInjectorOptions): void {
  validate(injectorSchema, options, 'WorkerInjectorPlugin');
}
