import type { Loan } from '../wire/registry';

export type Factory = (...args: unknown[]) => unknown;

/** What a worker lends from the start, in the order of `Handle`. The first caller runs the factory for all. */
export function host(factory: Factory): Loan[] {
  const result: Loan = {};
  let started: Promise<unknown> | undefined;
  const run = async (args: unknown[]) => {
    result.value = await factory(...args);
  };
  const start = (...args: unknown[]) =>
    (started ??= result.pending = run(args).then(() => (result.pending = undefined)));
  return [{ value: start }, result];
}
