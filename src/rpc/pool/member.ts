// One worker of a pool.
import type { Link } from '../threads/link';
import { Queue } from './queue';

export interface Task {
  run(member: Member): void;
  reject(error: unknown): void;
}

/**
 * How often an idle worker that is kept alive by a stream or a reference is looked at again, at
 * most.
 */
const RECHECK_MS = 50;

export class Member {
  state: 'starting' | 'idle' | 'busy' = 'starting';
  /** Broadcasts and calls that carry its references, which only this worker can take. */
  readonly ownTasks = new Queue<Task>();
  readonly startedAt = Date.now();
  hasWorked = false;
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(readonly link: Link) {}

  run(task: Task): void {
    this.cancelRetirement();
    this.state = 'busy';
    this.hasWorked = true;
    task.run(this);
  }

  /**
   * Stops the worker when it has been idle for so long, if it may go by then and nothing of it is
   * in use.
   */
  retireAfter(timeout: number, mayGo: () => boolean): void {
    this.cancelRetirement();
    // Timers overflow past 32 bits, and then fire at once.
    if (timeout >= 2 ** 31) return;
    this.idleTimer = setTimeout(() => {
      const { held, open } = this.link.connection;
      if (held.size + open.size > 0) this.retireAfter(Math.max(timeout, RECHECK_MS), mayGo);
      else if (mayGo()) void this.link.stop();
    }, timeout);
    this.idleTimer.unref?.();
  }

  cancelRetirement(): void {
    if (this.idleTimer !== undefined) clearTimeout(this.idleTimer);
    this.idleTimer = undefined;
  }
}
