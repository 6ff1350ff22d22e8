// One worker of a pool. All that it knows of its work it reads from its connection's account.
import { Call } from '../calls/call';
import { ignore } from '../failures';
import { disposeAndStop } from '../threads/dispose';
import type { Link } from '../threads/link';
import { startBackgroundTimer, startTimer, stopTimer, type Timer } from '../timers';
import { OwnHandle } from '../wire/protocol';
import { countRunning, type Work } from '../wire/work';
import { Queue } from './queue';
import { Stalls } from './stalls';

/** How long a worker has to end a cancelled call or its disposer, before it loses its place. */
const GRACE_MS = 2000;

export class Member {
  /** Broadcasts, and calls that carry its references, which only this worker can take. */
  readonly ownTasks = new Queue<Call>();
  readonly startedAt = Date.now();
  readonly work: Work;
  readonly stalls: Stalls;
  /** Whether it has started, and any restoring after a hot update is done. */
  isPrepared = false;
  hasWorked = false;
  /** A dismissed worker has left its place to a new one, and only serves what it has begun. */
  isDismissed = false;
  /** A retiring worker is running its disposer, and ends after that. */
  isRetiring = false;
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
    this.stalls = new Stalls(link, (onAnswer) => this.sendProbe(onAnswer), onChange);
    link.connection.beforeCall = (call) => this.watchForStart(call);
  }

  /** Whether it may be given a task, once those that it has allow that. */
  get isSound(): boolean {
    const isSuspect = this.work.all.abandoned > 0 && !this.isDismissed;
    return this.isPrepared && !this.isRetiring && !isSuspect;
  }

  /** Whether it has no task. It may still be running the calls of a reference, say. */
  get isAvailable(): boolean {
    return this.isSound && countRunning(this.work.tasks) === 0;
  }

  get isIdle(): boolean {
    return this.isAvailable && countRunning(this.work.all) === 0;
  }

  run(task: Call): void {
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
    if (this.isRetiring) return;
    const { all, tasks } = this.work;
    const isNeeded = countRunning(all) + all.held + this.ownTasks.size > 0;
    const isUnused = this.isPrepared && !isNeeded && all.cleanUp === 0;

    // Nothing but the end of its thread can interrupt a task. Its references are worth waiting for.
    if (tasks.abandoned > 0 && countRunning(all) + all.held === 0) {
      return this.replace('a call on it was cancelled');
    }
    if (this.isDismissed && isUnused) return this.retire();

    if (all.abandoned > 0) this.graceTimer ??= this.startGrace();
    else this.graceTimer = stopTimer(this.graceTimer);

    if (!isUnused) this.idleTimer = stopTimer(this.idleTimer);
    else this.idleTimer ??= startBackgroundTimer(() => mayRetire() && this.retire(), idleTimeout);
  }

  stopTimers(): void {
    stopTimer(this.idleTimer);
    stopTimer(this.graceTimer);
    this.stalls.begin(undefined);
  }

  private sendProbe(onAnswer: () => void): void {
    const probe = new Call([], [], { resolve: onAnswer, reject: ignore });
    this.link.connection.call(OwnHandle.Probe, probe, 'step');
  }

  /** A call may wait behind one that computes. A probe just ahead of it tells when it has begun. */
  private watchForStart(call: Call): void {
    if (call.limits.length === 0 || this.work.all.call === 0) return;
    let hasBegun = false;
    call.onSettle(() => {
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

  /** A cancelled call that blocks the worker would keep every other call on it from settling. */
  private startGrace(): Timer {
    // The probe is a change of work itself, so it must wait until the timer has been noted.
    void Promise.resolve().then(() => this.probe(ignore));
    // Until the worker is dismissed, tasks may be waiting for this timer, and Node must wait too.
    return (this.isDismissed ? startBackgroundTimer : startTimer)(() => {
      const mayBeTheCause = this.work.all.abandoned > this.cancelledEarly.size;
      if (this.isProbing && mayBeTheCause) return this.replace('a cancelled call has blocked it');
      this.isDismissed = true;
      this.graceTimer = this.startGrace();
      this.onChange();
    }, GRACE_MS);
  }

  /**
   * The worker keeps its place while it disposes of its result, since the next may need what it has
   * open. A disposer that calls its own pool would then wait for ever, so that has a limit.
   */
  private retire(): void {
    const { link } = this;
    if (!link.isDisposable) return void link.stop();
    this.isRetiring = true;
    this.stopTimers();
    this.graceTimer = startTimer(() => {
      this.isDismissed = true;
      this.onChange();
    }, GRACE_MS);
    void disposeAndStop(link);
  }

  private replace(reason: string): void {
    void this.link.stop(reason);
  }
}
