// Pieces of the schemas of our options.
import type { validate } from 'schema-utils';

export type Schema = Parameters<typeof validate>[0];

export const flag = { type: 'boolean' };
export const text = { type: 'string', minLength: 1 };
export const template = { anyOf: [text, { instanceof: 'Function' }] };

/** The schema of an options object that refuses unknown names. */
export const optionsSchema = (properties: Record<string, object>, more?: object): Schema =>
  ({ type: 'object', additionalProperties: false, properties, ...more }) as Schema;
