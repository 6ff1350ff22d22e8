// Starts and stops a pool's workers, and hands them the tasks that wait.
import { shutDownLink, type Threads } from '../threads/lifecycle';
import type { Link } from '../threads/link';
import type { Status } from '../types';
import { terminatedError } from '../wire/errors';
import type { Limits } from './limits';
import { Member, type Task } from './member';
import { Queue } from './queue';

/** A worker that ends this soon, without having had any work, would only do so again. */
const STILLBORN_MS = 1000;

function rejectAll(tasks: Queue<Task>, error: Error): void {
  while (tasks.size > 0) tasks.take()!.reject(error);
}

export class Scheduler implements Threads {
  readonly members = new Set<Member>();
  readonly queue = new Queue<Task>();
  /** Once set, new calls reject with this. */
  refusal?: Error;
  /** A worker did not start, and trying again for each queued call could take for ever. */
  private cannotGrow = false;
  /** The same for `minSize`, which waits for the next call. */
  private cannotRefill = false;
  private isStopped = false;
  private shuttingDown?: Promise<void>;
  private onDrained?: () => void;

  constructor(
    readonly limits: Limits,
    private readonly openLink: (onEnd: (error: Error) => void) => Link,
  ) {
    this.schedule();
  }

  count(state: Member['state']): number {
    let count = 0;
    for (const member of this.members) if (member.state === state) count++;
    return count;
  }

  status(): Status {
    let queued = this.queue.size;
    for (const { ownTasks } of this.members) queued += ownTasks.size;
    return { workers: this.members.size, running: this.count('busy'), queued };
  }

  isEnded(): boolean {
    return this.refusal !== undefined;
  }

  rejectQueued(error: Error): void {
    rejectAll(this.queue, error);
  }

  growTo(size: number): void {
    while (this.members.size < size) {
      const member: Member = new Member(this.openLink((error) => this.remove(member, error)));
      this.members.add(member);
      void member.link.ready.then(() => this.rest(member));
    }
  }

  /** To be called when a task has been queued. */
  wake(): void {
    this.cannotRefill = false;
    this.schedule();
  }

  /** To be called when a worker has nothing to do. */
  rest(member: Member): void {
    member.state = 'idle';
    this.schedule();
    if (member.state !== 'idle' || !this.members.has(member)) return;
    member.retireAfter(
      this.limits.idleTimeout,
      () => !this.refusal && this.members.size > this.limits.minSize,
    );
  }

  /** To be called when a task has left a queue without running. */
  schedule(): void {
    const { members, queue, limits } = this;
    for (const member of members) {
      const task = member.state === 'idle' && (member.ownTasks.take() ?? queue.take());
      if (task) member.run(task);
    }
    if (queue.size === 0 || members.size === 0) this.cannotGrow = false;
    if (!this.cannotGrow && !this.isStopped && members.size < limits.size) {
      const forQueue = Math.min(limits.size, members.size + queue.size - this.count('starting'));
      this.growTo(Math.max(forQueue, this.cannotRefill || this.refusal ? 0 : limits.minSize));
    }
    if (this.onDrained && this.status().running + this.status().queued === 0) this.onDrained();
  }

  private remove(member: Member, error: Error): void {
    if (!this.members.delete(member)) return;
    member.cancelRetirement();
    rejectAll(member.ownTasks, error);
    if (member.state === 'starting') {
      // The workers that did start take over, if any.
      this.cannotGrow = true;
      if (this.members.size === 0) rejectAll(this.queue, error);
    }
    const isStillborn = !member.hasWorked && Date.now() - member.startedAt < STILLBORN_MS;
    if (member.state === 'starting' || isStillborn) this.cannotRefill = true;
    this.schedule();
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    rejectAll(this.queue, (this.refusal ??= terminatedError()));
    await Promise.all([...this.members].map(({ link }) => link.stop()));
    this.schedule();
  }

  shutDown(): Promise<void> {
    this.refusal ??= terminatedError();
    return (this.shuttingDown ??= this.drainAndStop());
  }

  private async drainAndStop(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.onDrained = resolve;
      this.schedule();
    });
    const endings = [...this.members].map(({ link }) => shutDownLink(link));
    // One that fails to dispose must not cut the others short.
    await Promise.allSettled(endings);
    await Promise.all(endings);
  }
}
