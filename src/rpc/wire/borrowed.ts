// The life of one value that the other end of a connection has lent, as an item of the account.
//
// These are classes because they must not refer to what the user holds, or that would never be
// collected. A closure could come to do so, once a minifier has inlined the function that makes it.
import { Call, type Limits, type Path } from '../calls/call';
import { namedError } from '../failures';
import type { Connection } from './connection';
import type { WorkItem, WorkType } from './work';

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
    this.run(call, 'call');
  }

  stop(_reason?: Error): void {
    if (this.item.type) this.end();
  }

  protected run(call: Call, type: WorkType): void {
    this.connection.call(this.handle, call, type, this.item.task);
    call.start();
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
  private limits: readonly Limits[] = [];
  private path: Path = [];

  /** Has the limits of the call that has brought the stream hold for each of its steps. */
  inherit({ limits, path }: Call): void {
    this.limits = limits;
    this.path = path;
    for (const each of limits) each.watchStream(this, path);
  }

  /** Notes that the stream is being read. */
  begin(task?: number): void {
    if (this.item.type !== 'held') return;
    this.connection.streams.add(this);
    this.connection.work.record(this.item, 'stream', task);
  }

  override send(step: Call): void {
    const [method] = step.path;
    // A reader may always leave. A writer that closes must learn that its chunks were lost.
    if (this.stoppedWith && method !== 'return') return step.reject(this.stoppedWith);
    if (!this.item.type) return step.resolve({ done: true });

    this.begin();
    this.openSteps.add(step);
    for (const limits of this.limits) step.addLimits(limits, this.path);
    step.onSettle((hasFailed, result) => {
      this.openSteps.delete(step);
      const isDone = (result as IteratorResult<unknown> | undefined)?.done;
      if (hasFailed) this.stop(result as Error);
      else if (method === 'return' || method === 'close' || isDone) this.end();
    });
    this.run(step, 'step');
  }

  /** The same as `stop`, but a pool does not wait for the open steps to end. */
  cancel(reason: Error): void {
    for (const step of this.openSteps) step.cancel(reason);
    this.stop(reason);
  }

  /** Asks the source to clean up, and awaits nothing more of it: it may be stuck in a step. */
  override stop(reason?: Error): void {
    if (!this.item.type || this.stoppedWith) return;
    this.stoppedWith = reason ?? namedError('AbortError', 'The stream was released');
    this.connection.call(this.handle, new Call(['return'], []), 'cleanUp');
    for (const step of this.openSteps) step.cancel(this.stoppedWith, true);
    this.end();
  }

  protected override end(): void {
    this.connection.streams.delete(this);
    super.end();
    this.onEnd();
  }
}
