import type { Compiler } from 'webpack';

/** A name with placeholders such as `[contenthash]`, or a function that gives one. */
export type FilenameTemplate = NonNullable<Compiler['options']['output']['filename']>;
