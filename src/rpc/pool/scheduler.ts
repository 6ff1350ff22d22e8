// Starts and stops a pool's workers, and hands them the tasks that wait.
import type { Call } from '../calls/call';
import { fanOut } from '../calls/fan-out';
import { nameOf, terminatedError } from '../failures';
import { openLink, type Link } from '../threads/link';
import type { Bundled, Settings } from '../threads/thread';
import type { Workers, WorkersQueue } from '../threads/workers';
import { takeSnapshot, type Snapshot } from '../values/snapshot';
import { homeOf } from './home';
import { readLimits, type Limits } from './limits';
import { Member } from './member';
import { Queue } from './queue';

/** A worker that ends this soon, without having had any work, would only do so again. */
const STILLBORN_MS = 1000;

function takeAll(tasks: Queue<Call>): Call[] {
  const calls = Array.from({ length: tasks.size }, () => tasks.take()!);
  for (const call of calls) call.dequeue = undefined;
  return calls;
}

function rejectAll(tasks: Queue<Call>, error: Error): void {
  for (const call of takeAll(tasks)) call.reject(error);
}

export class Scheduler implements Workers {
  refusal?: Error;
  onChange?: () => void;
  readonly queue: WorkersQueue = {
    count: () => this.members.reduce((sum, { ownTasks }) => sum + ownTasks.size, this.tasks.size),
    takeAll: () => takeAll(this.tasks),
    growTo: (size) => this.growTo(Math.min(size, this.limits.size)),
  };

  private readonly limits: Limits;
  private args?: Snapshot;
  private members: Member[] = [];
  /** The tasks that any worker can take. */
  private readonly tasks = new Queue<Call>();
  /** A worker did not start, and trying again for each waiting task could take for ever. */
  private cannotGrow = false;
  /** The same holds for `minSize`, until the next call. */
  private cannotRefill = false;
  private isScheduling = false;
  private needsScheduling = false;

  constructor(
    private readonly bundled: Bundled,
    private readonly settings: Settings,
    args: unknown[],
  ) {
    this.limits = readLimits(settings, bundled.cores);
    this.args = takeSnapshot(args);
    this.schedule();
  }

  links(): Link[] {
    return this.members.map(({ link }) => link);
  }

  send(call: Call): void {
    const refusal = this.refusal ?? this.checkRoom(call);
    if (refusal) return call.reject(refusal);
    this.cannotRefill = false;
    if (!call.isBroadcast) return this.enqueue(call, homeOf(this.members, call.args));

    this.growTo(this.limits.size);
    const toEach = this.active().map((member) => (copy: Call) => this.enqueue(copy, member));
    fanOut(call, toEach);
  }

  async stop(): Promise<void> {
    this.refusal ??= terminatedError();
    this.args = undefined;
    rejectAll(this.tasks, this.refusal);
    await Promise.all(this.links().map((link) => link.stop()));
    this.schedule();
  }

  /** The workers that count towards the pool's size. */
  private active(): Member[] {
    return this.members.filter((member) => !member.isDismissed);
  }

  private checkRoom({ path }: Call): Error | undefined {
    const { maxQueue, size } = this.limits;
    if (this.tasks.size < maxQueue) return undefined;
    // Calls that only wait for a worker to start do not count.
    const busy = this.active().filter((member) => member.isPrepared && !member.isAvailable);
    if (this.tasks.size < maxQueue + size - busy.length) return undefined;
    return new RangeError(
      `${nameOf(path)} was refused: ${maxQueue} calls are waiting already. ` +
        'Raise maxQueue, or await some',
    );
  }

  private enqueue(task: Call, member?: Member): void {
    const tasks = member?.ownTasks ?? this.tasks;
    const entry = tasks.add(task, task.priority);
    task.dequeue = () => {
      tasks.remove(entry);
      this.schedule();
    };
    this.schedule();
  }

  /** Handing out a task changes a worker's work, which asks for scheduling in its turn. */
  private schedule(): void {
    this.needsScheduling = true;
    if (this.isScheduling) return;
    this.isScheduling = true;
    try {
      while (this.needsScheduling) {
        this.needsScheduling = false;
        this.handOutTasks();
      }
    } finally {
      this.isScheduling = false;
    }
    this.onChange?.();
  }

  private handOutTasks(): void {
    for (const member of this.members) if (member.isIdle) this.runNext(member);
    const starting = this.growAsNeeded();

    for (const member of this.members) {
      member.review(this.limits.idleTimeout, this.mayRetire);
      // A worker that runs a reference's call is the last choice. That call may be awaiting one of
      // the tasks, though, so the worker does get one as soon as it is not computing.
      const isWanted =
        member.ownTasks.size > 0 || (this.tasks.size > starting && !member.isDismissed);
      if (isWanted && member.isAvailable && !member.isIdle) {
        member.probe(() => member.isAvailable && this.runNext(member));
      }
    }
  }

  private runNext(member: Member): void {
    const task = member.ownTasks.take() ?? (member.isDismissed ? undefined : this.tasks.take());
    if (!task) return;
    member.run(task);
    // A task whose arguments cannot be sent has left the worker free.
    this.schedule();
  }

  private readonly mayRetire = () => !this.refusal && this.active().length > this.limits.minSize;

  /** Gives the number of workers that are starting, and will soon take a task each. */
  private growAsNeeded(): number {
    const { size, minSize } = this.limits;
    const active = this.active();
    const starting = active.filter((member) => !member.isPrepared).length;
    if (this.tasks.size === 0 || active.length === 0) this.cannotGrow = false;
    if (this.cannotGrow) return starting;

    const forTasks = Math.min(size, active.length + this.tasks.size - starting);
    const toKeep = this.cannotRefill || this.refusal ? 0 : minSize;
    const wanted = Math.max(forTasks, toKeep, active.length);
    if (wanted > active.length) this.growTo(wanted);
    return starting + wanted - active.length;
  }

  private growTo(size: number): void {
    while (this.args && this.active().length < size) this.addMember(this.args.take());
  }

  private addMember(args: unknown[]): void {
    // Opening a link changes its work, and the pool must not be looked at before it has the member.
    let member: Member | undefined = undefined;
    const link = openLink(this.bundled, this.settings, args, {
      onChange: () => member && this.schedule(),
      onEnd: (error) => this.remove(member!, error),
    });
    member = new Member(link, () => this.schedule());
    this.members = [...this.members, member];
    void this.prepare(member);
  }

  private async prepare(member: Member): Promise<void> {
    await member.link.ready;
    if (!member.link.isReady) return;
    await this.settings.prepare?.(member.link);
    member.isPrepared = true;
    this.schedule();
  }

  private remove(member: Member, error: Error): void {
    this.members = this.members.filter((other) => other !== member);
    member.stopTimers();
    const isStillborn = !member.hasWorked && Date.now() - member.startedAt < STILLBORN_MS;
    if (!member.isPrepared || isStillborn) this.cannotRefill = true;
    if (!member.isPrepared) {
      // The workers that did start take over, if there are any.
      this.cannotGrow = true;
      if (this.active().length === 0) rejectAll(this.tasks, error);
    }
    rejectAll(member.ownTasks, error);
    this.schedule();
  }
}
