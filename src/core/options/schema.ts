// Checks options, and holds the pieces that their schemas share.
import type * as schemaUtils from 'schema-utils';

export type Schema = Parameters<typeof schemaUtils.validate>[0];

export const flag = { type: 'boolean' };
export const text = { type: 'string', minLength: 1 };
export const template = { anyOf: [text, { instanceof: 'Function' }] };

/** The schema of an options object that refuses unknown names. */
export const optionsSchema = (properties: Record<string, object>, more?: object): Schema =>
  ({ type: 'object', additionalProperties: false, properties, ...more }) as Schema;

export function validate(schema: Schema, options: object, name: string): void {
  // Loading the validator and compiling a schema would take a fifth of a build from a warm cache.
  const isFlag = ([key, value]: [string, unknown]) =>
    schema.properties?.[key] === flag && typeof value === 'boolean';
  const hasOnlyFlags = options?.constructor === Object && Object.entries(options).every(isFlag);
  if (hasOnlyFlags && !('required' in schema)) return;
  (require('schema-utils') as typeof schemaUtils).validate(schema, options, {
    name,
    baseDataPath: 'options',
  });
}
