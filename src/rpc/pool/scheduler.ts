// Starts and stops a pool's workers, and hands them the tasks that wait.
import type { Call } from '../calls/call';
import { fanOut } from '../calls/fan-out';
import { stopWaiting, wait } from '../calls/waiting';
import { nameOf, terminatedError, WorkerTerminatedError } from '../failures';
import { registry } from '../registry';
import { openLink, type Link } from '../threads/link';
import type { Bundled, Settings } from '../threads/thread';
import { Workers, type WorkersQueue } from '../threads/workers';
import { keepFactoryArgs, type FactoryArgs } from '../values/factory-args';
import { homeOf } from './home';
import { readLimits, type Limits } from './limits';
import { Member } from './member';
import { Queue } from './queue';

/** A worker that ends this soon, without having had any work, would only do so again. */
const STILLBORN_MS = 1000;

const takeAll = (tasks: Queue<Call>): Call[] =>
  Array.from({ length: tasks.size }, () => tasks.take()!).filter(stopWaiting);

function rejectAll(tasks: Queue<Call>, error: Error): void {
  for (const call of takeAll(tasks)) call.reject(error);
}

export class Scheduler extends Workers {
  override readonly queue: WorkersQueue = {
    count: () => this.members.reduce((sum, { ownTasks }) => sum + ownTasks.size, this.tasks.size),
    takeAll: () => takeAll(this.tasks),
    growTo: (size) => this.growTo(Math.min(size, this.limits.size)),
  };

  private readonly limits: Limits;
  private args?: FactoryArgs;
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
    settings: Settings,
    args: unknown[],
  ) {
    super(settings);
    this.limits = readLimits(settings, bundled.cores);
    this.args = keepFactoryArgs(args);
    this.schedule();
  }

  links(): Link[] {
    return this.members.map(({ link }) => link);
  }

  protected take(call: Call): void {
    const refusal = this.checkRoom(call);
    if (refusal) return call.reject(refusal);
    this.cannotRefill = false;
    if (!call.isBroadcast) return this.enqueue(call, homeOf(this.members, call));

    this.growTo(this.limits.size);
    registry.checks?.onBroadcast(call, this.settings);
    const toEach = this.active().map((member) => (part: Call) => this.enqueue(part, member));
    fanOut(call, toEach);
  }

  async stop(): Promise<void> {
    this.close();
    this.args = undefined;
    rejectAll(this.tasks, this.endedWith!);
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
    this.schedule();
    // A call that has gone at once needs no snapshot.
    if (!tasks.has(entry)) return;
    wait(task, () => {
      tasks.remove(entry);
      this.schedule();
    });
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
    for (const member of this.members) {
      if (member.isDismissed) this.passOnBroadcasts(member);
      if (member.isIdle) this.runNext(member);
    }
    const starting = this.growAsNeeded();

    for (const member of this.members) {
      member.review(this.limits.idleTimeout, this.mayRetire);
      const hasTasksToTake =
        member.ownTasks.size > 0 || (this.tasks.size > starting && !member.isDismissed);
      const isWanted = hasTasksToTake && member.isSound;
      member.stalls.review(isWanted);
      // A worker that runs a reference's call is the last choice. That call may be awaiting one of
      // the tasks, though, so the worker does get one as soon as it is not computing.
      if (isWanted && member.isAvailable && !member.isIdle) {
        member.probe(() => member.isAvailable && this.runNext(member));
      }
    }
    for (const member of this.members) this.relieve(member, starting);
  }

  /** Gives a task to a worker that waits for the page, if no other worker is going to take it. */
  private relieve(member: Member, starting: number): void {
    const { stalls } = member;
    if (!member.isSound || !stalls.isStalled) return;
    const areAllStalled = () => this.active().every((each) => each.stalls.isStalled);
    const takesAnyTask =
      !member.isDismissed &&
      this.tasks.size > starting &&
      (stalls.isStalledAgain || areAllStalled());
    if (member.ownTasks.size === 0 && !takesAnyTask) return;
    stalls.noteRelief();
    this.runNext(member);
  }

  private runNext(member: Member): void {
    const task = member.ownTasks.take() ?? (member.isDismissed ? undefined : this.tasks.take());
    if (!task) return;
    if (stopWaiting(task)) member.run(task);
    // A task that could not be sent has left the worker free.
    this.schedule();
  }

  /** The parts of broadcasts that wait for a worker go to the one that takes its place. */
  private passOnBroadcasts(member: Member): void {
    if (!member.ownTasks.some((task) => task.isBroadcast) || !this.args) return;
    const tasks = takeAll(member.ownTasks);
    const successor = this.addMember(this.args.take());
    for (const task of tasks) this.enqueue(task, task.isBroadcast ? successor : member);
  }

  private readonly mayRetire = () =>
    !this.refusal && this.active().filter((each) => !each.isRetiring).length > this.limits.minSize;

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

  private addMember(args: unknown[]): Member {
    registry.checks?.onJoin(this.settings);
    // Opening a link changes its work, and the pool must not be looked at before it has the member.
    let member: Member | undefined = undefined;
    const link = openLink(this.bundled, this.settings, args, {
      onChange: () => member && this.schedule(),
      onAwaited: (id, isAwaited) => member!.stalls.noteCallback(id, isAwaited) && this.schedule(),
      onEnd: (error) => this.remove(member!, error),
      refuseCalls: () => this.refuseCalls(),
    });
    member = new Member(link, () => this.schedule());
    this.members = [...this.members, member];
    void this.prepare(member);
    return member;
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
    if (member.isPrepared) this.passOnBroadcasts(member);
    // What is left has a reference into the worker, or is a broadcast that no worker can take.
    const isOwn = !member.isPrepared || error instanceof WorkerTerminatedError;
    rejectAll(member.ownTasks, isOwn ? error : terminatedError(this.settings.label, error));
    this.schedule();
  }
}
