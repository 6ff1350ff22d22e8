// The one account of what this thread has open with another. A pool's scheduler, `status`,
// timeouts, retirement, `shutDown` and hot swaps all read it, and keep no count of their own.

export interface Counts {
  /** Calls of the user's whose answers are awaited. */
  call: number;
  /** Streams that are being read, also between their steps. */
  stream: number;
  /** Steps of those streams, and calls of our own, whose answers are awaited. */
  step: number;
  /** Calls and steps that were cancelled here, and that the other thread may still be running. */
  abandoned: number;
  /** References, functions and unread streams, which need the other thread to stay. */
  held: number;
  /** Streams that were given up here, and whose sources have yet to clean up. */
  cleanUp: number;
}

export type WorkType = keyof Counts;

/** Only `record` writes to an item. It has no type before it begins and after it has ended. */
export interface WorkItem {
  type?: WorkType;
  /**
   * The number of the task that the item belongs to. A task is a call of the factory's result, with
   * the stream that is read straight from it. They are numbered in the order that they are sent.
   */
  task?: number;
}

export interface Work {
  all: Counts;
  tasks: Counts;
  /** Begins an item, changes its type, or without a type ends it. */
  record(item: WorkItem, type?: WorkType, task?: number): void;
}

const createCounts = (): Counts => ({
  call: 0,
  stream: 0,
  step: 0,
  abandoned: 0,
  held: 0,
  cleanUp: 0,
});

export function createWork(onChange?: () => void): Work {
  const all = createCounts();
  const tasks = createCounts();

  function count({ type, task }: WorkItem, change: number): void {
    if (type) all[type] += change;
    if (type && task) tasks[type] += change;
  }

  function record(item: WorkItem, type?: WorkType, task?: number): void {
    count(item, -1);
    item.type = type;
    item.task = task;
    count(item, +1);
    onChange?.();
  }

  return { all, tasks, record };
}

export const countRunning = ({ call, stream }: Counts): number => call + stream;

export const countAwaited = ({ call, step }: Counts): number => call + step;
