// The queries by which a worker asks Vite for something else than a file as the test has it.
import { NAME } from '../../core/support/constants';

export const PREFIX = `${NAME}/vitest:`;

/** The whole file, as a worker is to run it. */
export const FOR_WORKER = 'in-worker';

/** The file cut down to the factory at some place. */
export const forFactory = (place: number): string => `${FOR_WORKER}=${place}`;

/** A match has the place of the factory, if there is one. */
export const OWN_QUERY = new RegExp(`[?&]${FOR_WORKER}(?:=(\\d+))?(?=&|$)`);

export const withQuery = (url: string, query: string): string =>
  `${url}${url.includes('?') ? '&' : '?'}${query}`;

/** Starts the ids of the modules that have no file. */
export const VIRTUAL = `\0${NAME}:`;

/** Is in the code of a file that the option `workerFiles` has made a constructor of. */
export const OWN_CONSTRUCTOR = '.ownConstructor()';
