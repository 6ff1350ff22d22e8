// One worker of a pool. All that it knows of its work it reads from its connection's account.
import { afterSettling, type Call } from '../calls/call';
import { ignore, terminatedError } from '../failures';
import type { Link } from '../threads/link';
import { startTimer, type Timer } from '../timers';
import { OwnHandle } from '../wire/protocol';
import { countRunning, type Work } from '../wire/work';
import { Queue } from './queue';

/** How long a worker has to end a cancelled call, if replacing it would harm other work. */
const GRACE_MS = 2000;

export class Member {
  /** Broadcasts, and calls that carry its references, which only this worker can take. */
  readonly ownTasks = new Queue<Call>();
  readonly startedAt = Date.now();
  readonly work: Work;
  /** Whether it has started, and any restoring after a hot update is done. */
  isPrepared = false;
  hasWorked = false;
  /** A dismissed worker has left its place to a new one, and only serves what it has begun. */
  isDismissed = false;
  private isProbing = false;
  /** The cancelled calls that the worker has yet to get to. They cannot be what blocks it. */
  private readonly cancelledEarly = new Set<Call>();
  private idleTimer: Timer;
  private graceTimer: Timer;

  constructor(
    readonly link: Link,
    private readonly onChange: () => void,
  ) {
    this.work = link.connection.work;
    link.connection.beforeCall = (call) => this.watchForStart(call);
  }

  /** Whether it has no task. It may still be running the calls of a reference, say. */
  get isAvailable(): boolean {
    const { all, tasks } = this.work;
    const isSuspect = all.abandoned > 0 && !this.isDismissed;
    return this.isPrepared && !isSuspect && countRunning(tasks) === 0;
  }

  get isIdle(): boolean {
    return this.isAvailable && countRunning(this.work.all) === 0;
  }

  run(task: Call): void {
    task.dequeue = undefined;
    this.hasWorked = true;
    this.link.send(task);
  }

  /**
   * Calls `onAnswer` once the worker shows that it is not computing. One probe is out at a time.
   */
  probe(onAnswer: () => void): void {
    if (this.isProbing) return;
    this.isProbing = true;
    this.sendProbe(() => {
      this.isProbing = false;
      onAnswer();
    });
  }

  /** Is to be called after each change of its work. `mayRetire` is asked when the time has come. */
  review(idleTimeout: number, mayRetire: () => boolean): void {
    const { all, tasks } = this.work;
    const isRunning = countRunning(all) > 0;
    const isUnused = this.isPrepared && !isRunning && all.held === 0;

    // Nothing but the end of its thread can interrupt a task.
    if (tasks.abandoned > 0 && !isRunning) return this.replace('a call on it was cancelled');
    if (this.isDismissed && isUnused && this.ownTasks.size === 0) return void this.link.stop();

    if (all.abandoned > 0) this.graceTimer ??= this.startGrace();
    else this.graceTimer = stopTimer(this.graceTimer);

    if (isUnused) this.idleTimer ??= this.startIdling(idleTimeout, mayRetire);
    else this.idleTimer = stopTimer(this.idleTimer);
  }

  stopTimers(): void {
    stopTimer(this.idleTimer);
    stopTimer(this.graceTimer);
  }

  private sendProbe(onAnswer: () => void): void {
    const probe: Call = { path: [], args: [], resolve: onAnswer, reject: ignore };
    this.link.connection.call(OwnHandle.Probe, probe, 'step');
  }

  /** A call may wait behind one that computes. A probe just ahead of it tells when it has begun. */
  private watchForStart(call: Call): void {
    if (!call.isCancellable || this.work.all.call === 0) return;
    let hasBegun = false;
    afterSettling(call, () => {
      if (!hasBegun) this.cancelledEarly.add(call);
    });
    this.sendProbe(() => {
      hasBegun = true;
      if (!this.cancelledEarly.delete(call)) return;
      // Its time to end starts now.
      this.graceTimer = stopTimer(this.graceTimer);
      this.onChange();
    });
  }

  private startIdling(timeout: number, mayRetire: () => boolean): Timer {
    const timer = startTimer(() => mayRetire() && void this.link.stop(), timeout);
    timer?.unref?.();
    return timer;
  }

  /** A cancelled call that blocks the worker would keep every other call on it from settling. */
  private startGrace(): Timer {
    // The probe is a change of work itself, so it must wait until the timer has been noted.
    void Promise.resolve().then(() => this.probe(ignore));
    const timer = startTimer(() => {
      const mayBeTheCause = this.work.all.abandoned > this.cancelledEarly.size;
      if (this.isProbing && mayBeTheCause) return this.replace('a cancelled call has blocked it');
      this.isDismissed = true;
      this.graceTimer = this.startGrace();
      this.onChange();
    }, GRACE_MS);
    // Until the worker is dismissed, tasks may be waiting for this timer, and Node must wait too.
    if (this.isDismissed) timer?.unref?.();
    return timer;
  }

  private replace(reason: string): void {
    void this.link.stop(terminatedError(reason));
  }
}

function stopTimer(timer: Timer): undefined {
  if (timer !== undefined) clearTimeout(timer);
}
