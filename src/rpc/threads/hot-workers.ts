// The option `hot`: each edit puts a new generation of workers behind the same remote.
import type { Call } from '../calls/call';
import { stopWaiting, wait } from '../calls/waiting';
import { PREFIX } from '../failures';
import { sleep } from '../timers';
import { keepFactoryArgs, type FactoryArgs } from '../values/factory-args';
import type { Link } from './link';
import { shutDownWorkers } from './shut-down';
import type { Bundled, OpenWorkers, Settings } from './thread';
import { remoteOfOne, Workers } from './workers';

/** What runtime/follow-threads.ts gives one version of a launcher. */
export interface Source {
  name: string;
  version: { accept(): void };
  add(isRunning: () => boolean, onLeftOver?: () => void): { version: object };
}

/** How long an old worker may go on with a stream, which need never end. */
const STREAM_GRACE_MS = 2000;

/**
 * An edit that undoes a syntax error brings no update, so a broken script is tried at this pace.
 */
const RETRY_MS = 500;

/**
 * In the place of a module that it could not build, webpack emits code that throws one of these.
 */
const isBuildError = ({ message }: Error) =>
  /Module (parse|build) failed|Cannot find module/.test(message);

export const report = (error: unknown) =>
  console.error(`${PREFIX} Replacing a worker has failed:`, error);

export function reloadFor(workerName: string, reason: string): void {
  if (typeof document !== 'object') return;
  console.info(`${PREFIX} ${workerName} cannot be replaced: ${reason}. Reloading.`);
  location.reload();
}

export class HotWorkers extends Workers {
  /** This generation takes the calls. There is none while the remote is asleep. */
  private current?: Workers;
  /** This generation is being started, and takes over once it runs. */
  private next?: Workers;
  private readonly retiring = new Set<Workers>();
  /** While this is true, calls wait for the next generation. */
  private isHolding = false;
  private readonly held = new Set<Call>();
  private readonly thread: { version: object };
  private readonly name: string;
  private args?: FactoryArgs;

  constructor(
    source: Source,
    private bundled: Bundled,
    private readonly open: OpenWorkers,
    settings: Settings,
    args: unknown[],
  ) {
    super(settings);
    this.name = source.name;
    this.args = keepFactoryArgs(args);
    this.current = open(bundled, settings, this.args.take());
    this.queue = this.current.queue && {
      takeAll: () => this.current?.queue?.takeAll() ?? [],
      growTo: (size) => this.current?.queue?.growTo(size),
      count: () => this.current?.queue?.count() ?? 0,
    };
    // An edit of the worker then ends at its launcher, and spares the module that has the remote.
    source.version.accept();
    // If that module is replaced, someone may still hold the remote. It sleeps until it is called.
    this.thread = source.add(
      () => !this.refusal,
      () => this.fallAsleep(),
    );
  }

  update(source: Source, bundled: Bundled): void {
    source.version.accept();
    this.thread.version = source.version;
    this.bundled = bundled;
    const isUnstarted = this.settings.startOnCall && this.links().length === 0;
    if (isUnstarted) this.fallAsleep();
    else if (this.current || this.next) void this.swap();
  }

  protected take(call: Call): void {
    if (this.current && !this.isHolding) return this.current.send(call);
    this.hold(call);
    if (!this.current && !this.next) void this.swap();
  }

  links(): Link[] {
    return this.generations().flatMap((workers) => workers.links());
  }

  override countWaiting(): number {
    return super.countWaiting() + this.held.size;
  }

  async stop(): Promise<void> {
    this.close();
    this.args = undefined;
    for (const call of this.takeHeld()) call.reject(this.refusal);
    this.dropNext();
    await Promise.all(this.generations().map((workers) => workers.stop()));
  }

  override async shutDown(): Promise<void> {
    while (this.held.size > 0) await sleep(RETRY_MS);
    this.dropNext();
    this.args = undefined;
    await Promise.all(this.generations().map(shutDownWorkers));
  }

  private generations(): Workers[] {
    return [...this.retiring, this.current, this.next].flatMap((workers) => workers ?? []);
  }

  private hold(call: Call): void {
    this.held.add(call);
    wait(call, () => this.held.delete(call));
  }

  private takeHeld(): Call[] {
    const calls = [...this.held];
    this.held.clear();
    return calls.filter(stopWaiting);
  }

  private passOnHeld(): void {
    const { current } = this;
    if (current && !this.isHolding) for (const call of this.takeHeld()) current.send(call);
  }

  private holdQueued(): void {
    const later = this.takeHeld();
    for (const call of [...(this.current?.queue?.takeAll() ?? []), ...later]) this.hold(call);
  }

  /** Calls that are running finish on the old workers. All others wait for the new ones. */
  private async swap(): Promise<void> {
    if (this.args!.isSingleUse) reloadFor(this.name, 'its args cannot be sent twice');
    this.isHolding = true;
    this.holdQueued();

    for (;;) {
      const next = this.startNext();
      const link = next.links()[0]!;
      await link.ready;
      // A pool restores each of its workers by itself.
      if (link.isReady && !next.queue) await this.restore(link);
      if (this.next !== next) return;

      const isBroken = !link.isReady && (!link.hasLoaded || isBuildError(link.connection.error!));
      if (!isBroken) break;
      // A later edit has broken the script. The old workers serve, if they can, until it is mended.
      this.isHolding = Boolean(this.current?.refusal);
      this.passOnHeld();
      await sleep(RETRY_MS);
      if (this.next !== next) return;
    }

    this.retireCurrent();
    this.current = this.next;
    this.next = undefined;
    this.isHolding = false;
    this.passOnHeld();
  }

  private startNext(): Workers {
    this.dropNext();
    const { onError } = this.settings;
    const settings: Settings = {
      ...this.settings,
      startOnCall: false,
      prepare: (link) => this.restore(link),
      // The overlay shows a build's errors.
      onError: onError && ((error) => isBuildError(Object(error) as Error) || onError(error)),
    };
    this.next = this.open(this.bundled, settings, this.args!.take());
    this.next.queue?.growTo(Math.max(1, this.current?.links().length ?? 0));
    return this.next;
  }

  private dropNext(): void {
    void this.next?.stop();
    this.next = undefined;
  }

  private async restore(link: Link): Promise<void> {
    const { hot } = this.settings;
    if (typeof hot !== 'function') return;
    try {
      await hot(remoteOfOne(link, this.settings));
    } catch (error) {
      // The next edit may have replaced this worker already.
      if (error !== link.connection.error) report(error);
    }
  }

  private fallAsleep(): void {
    this.holdQueued();
    this.dropNext();
    this.retireCurrent();
    if (this.held.size > 0) void this.swap();
  }

  private retireCurrent(): void {
    const old = this.current;
    if (!old) return;
    this.current = undefined;
    this.retiring.add(old);

    const isStreaming = ({ connection }: Link) => connection.work.all.stream > 0;
    const watch = setInterval(() => {
      if (old.links().some(isStreaming))
        reloadFor(this.name, 'a stream is still being read from it');
    }, STREAM_GRACE_MS);
    void shutDownWorkers(old)
      .catch(report)
      .then(() => {
        clearInterval(watch);
        this.retiring.delete(old);
      });
  }
}
