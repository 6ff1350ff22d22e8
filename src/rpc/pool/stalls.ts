// Tells whether a worker waits only for the page. The page may in turn be waiting for a call in the
// queue, as in `for await (row of api.scan()) await api.check(row)`, and then neither would go on.
import type { Link } from '../threads/link';
import { startTimer, stopTimer, type Timer } from '../timers';
import { countRunning } from '../wire/work';

/** How long a wait must last to be a stall, by how sure it is that the worker waits for the page. */
const STALL_MS = {
  /** Each task is a stream between two steps, or has made a callback that is awaited. */
  sure: 100,
  /** A later task may be awaiting the callback of an earlier one, or be doing work of its own. */
  likely: 2000,
};

type Wait = keyof typeof STALL_MS;

export class Stalls {
  /** The worker's awaited calls of the page, each with the number of the latest task at the time. */
  private readonly callbacks = new Map<number, number>();
  private wait?: Wait;
  private timer: Timer;
  /** Whether the present wait has lasted long enough. */
  private hasLasted = false;
  /** Tasks that have stalled once will do so again, and need not wait each time to show it. */
  private hasStalled = false;

  constructor(
    private readonly link: Link,
    /** Calls its argument once the worker has shown that it is not computing. */
    private readonly probe: (onAnswer: () => void) => void,
    private readonly onChange: () => void,
  ) {}

  get isStalled(): boolean {
    return this.hasLasted || this.isStalledAgain;
  }

  get isStalledAgain(): boolean {
    return this.hasStalled && this.findWait() === 'sure';
  }

  /** Tells whether that is a change. */
  noteCallback(id: number, isAwaited: boolean): boolean {
    if (!isAwaited) return this.callbacks.delete(id);
    if (this.callbacks.has(id)) return false;
    this.callbacks.set(id, this.link.taskCount);
    return true;
  }

  /** Is to be called when the stalled worker is given a task. */
  noteRelief(): void {
    this.hasStalled = true;
    this.begin(undefined);
  }

  /** Is to be called after each change of its work. `isWanted` tells whether any call waits. */
  review(isWanted: boolean): void {
    if (countRunning(this.link.connection.work.tasks) === 0) this.hasStalled = false;
    const wait = isWanted ? this.findWait() : undefined;
    if (wait !== this.wait) this.begin(wait);
  }

  begin(wait: Wait | undefined): void {
    this.wait = wait;
    this.hasLasted = false;
    this.timer = stopTimer(this.timer);
    if (!wait) return;
    const onAnswer = () => {
      if (this.timer !== timer) return;
      this.hasLasted = true;
      this.onChange();
    };
    const timer: Timer = startTimer(() => this.probe(onAnswer), STALL_MS[wait]);
    this.timer = timer;
  }

  private findWait(): Wait | undefined {
    const { connection } = this.link;
    const { tasks } = connection.work;
    if (countRunning(tasks) === 0) return undefined;
    if (tasks.call + tasks.step === 0) return 'sure';
    if (this.callbacks.size === 0) return undefined;

    let latestWithCallback = 0;
    for (const task of this.callbacks.values()) latestWithCallback = task;
    for (const { type, task = 0 } of connection.openItems()) {
      if (type !== 'abandoned' && task > latestWithCallback) return 'likely';
    }
    return 'sure';
  }
}
