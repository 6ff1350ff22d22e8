// The life of one value that the other end of a connection has lent, as an item of the account.
//
// These are classes because they must not refer to what the user holds, or that would never be
// collected. A closure could come to do so, once a minifier has inlined the function that makes it.
import { afterSettling, cancel, type Call } from '../calls/call';
import { ignore, namedError } from '../failures';
import type { Connection } from './connection';
import type { WorkItem } from './work';

/** A function or a reference. */
export class Borrowed {
  protected readonly item: WorkItem = {};

  constructor(
    readonly connection: Connection,
    readonly handle: number,
  ) {
    connection.work.record(this.item, 'held');
  }

  send(call: Call): void {
    this.connection.call(this.handle, call, 'call');
  }

  stop(_reason?: Error): void {
    this.end();
  }

  protected end(): void {
    this.connection.send({ type: 'release', handle: this.handle });
    this.connection.work.record(this.item);
  }
}

export class BorrowedStream extends Borrowed {
  private onEnd!: () => void;
  readonly ended = new Promise<void>((resolve) => (this.onEnd = resolve));
  private readonly openSteps = new Set<Call>();
  private stoppedWith?: Error;

  /** Notes that the stream is being read. */
  begin(isTask?: boolean): void {
    if (this.item.type !== 'held') return;
    this.connection.streams.add(this);
    this.connection.work.record(this.item, 'stream', isTask);
  }

  override send(step: Call): void {
    const isLast = /return|close/.test(step.path[0]!);
    if (this.stoppedWith && !isLast) return step.reject(this.stoppedWith);
    if (!this.item.type) return step.resolve({ done: true });

    this.begin();
    this.openSteps.add(step);
    afterSettling(step, (hasFailed, result) => {
      this.openSteps.delete(step);
      if (hasFailed) this.stop(result as Error);
      else if (isLast || (result as IteratorResult<unknown> | undefined)?.done) this.end();
    });
    this.connection.call(this.handle, step, 'step', this.item.isTask);
  }

  /** Asks the source to clean up, and awaits nothing more of it: it may be stuck in a step. */
  override stop(reason?: Error): void {
    if (!this.item.type || this.stoppedWith) return;
    this.stoppedWith = reason ?? namedError('AbortError', 'The stream was released');
    const cleanUp: Call = { path: ['return'], args: [], resolve: ignore, reject: ignore };
    this.connection.call(this.handle, cleanUp, 'held');
    for (const step of this.openSteps) cancel(step, this.stoppedWith, true);
    this.end();
  }

  protected override end(): void {
    this.connection.streams.delete(this);
    super.end();
    this.onEnd();
  }
}
