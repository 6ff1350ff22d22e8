import type { Transport } from '../wire/protocol';
import type { Control } from '../wire/registry';

export type Factory = (...args: unknown[]) => unknown;

/** As much of a web Worker as we use. */
export interface Thread extends Transport {
  onmessage?: (event: { data: unknown }) => void;
  onmessageerror?: () => void;
  onerror?: (event: { message?: string; error?: unknown }) => unknown;
  terminate?(): unknown;
  /** Called when the page of a SharedWorker goes away. */
  onleave?: () => unknown;
}

/** Opens the workers of one remote. */
export type Open = (factory: Bundled, options: object) => Control;

/** What the plugin puts in the place of a factory. */
export interface Bundled {
  start(options: { name?: string; shared?: boolean }): Thread;
  cores?: number;
  /** Under hot updates, this opens the workers, so that it can follow them. */
  follow?(open: Open, options: object): Control;
}

export const openThreads = (open: Open, factory: Bundled, options: object): Control =>
  factory.follow?.(open, options) ?? open(factory, options);
