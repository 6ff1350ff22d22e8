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
  /**
   * References, functions, unread streams and their clean-up, which need the other thread to stay.
   */
  held: number;
}

export type WorkType = keyof Counts;

/** Only `record` writes to an item. It has no type before it begins and after it has ended. */
export interface WorkItem {
  type?: WorkType;
  /** A task is a call of the factory's result, or a stream that is read straight from that call. */
  isTask?: boolean;
}

export interface Work {
  all: Counts;
  tasks: Counts;
  /** Begins an item, changes its type, or without a type ends it. */
  record(item: WorkItem, type?: WorkType, isTask?: boolean): void;
}

const createCounts = (): Counts => ({ call: 0, stream: 0, step: 0, abandoned: 0, held: 0 });

export function createWork(onChange?: () => void): Work {
  const all = createCounts();
  const tasks = createCounts();

  function count({ type, isTask }: WorkItem, change: number): void {
    if (type) all[type] += change;
    if (type && isTask) tasks[type] += change;
  }

  function record(item: WorkItem, type?: WorkType, isTask?: boolean): void {
    count(item, -1);
    item.type = type;
    item.isTask = isTask;
    count(item, +1);
    onChange?.();
  }

  return { all, tasks, record };
}

export const countRunning = ({ call, stream }: Counts): number => call + stream;

export const countAwaited = ({ call, step }: Counts): number => call + step;
