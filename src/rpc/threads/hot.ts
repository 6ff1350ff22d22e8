// Only a launcher that is built for hot updates imports this. It follows the remotes of one
// factory, and for the option `hot` puts new workers behind them.
import type { SpawnOptions } from '../types';
import type { Control, Invoke } from '../wire/registry';
import { createRemote } from '../wire/remote';
import { MOVED, postpone, retryingMoved } from './hot-calls';
import { threadsOf, type Threads } from './lifecycle';
import type { Bundled, Open } from './thread';

/** What runtime/follow-threads.ts gives one version of a launcher. */
interface Source {
  name: string;
  version: { accept(): void };
  add(isRunning: () => boolean, onLeftOver?: () => void): { version: object };
}

/** The hot remotes of each factory. */
const remotesOf = new Map<string, Set<HotRemote>>();

/** Called by each version of a launcher. */
export function followFactory(source: Source, bundled: Bundled): Bundled {
  const remotes = remotesOf.get(source.name) ?? new Set();
  remotesOf.set(source.name, remotes);
  for (const remote of remotes) {
    if (remote.isEnded()) remotes.delete(remote);
    else remote.replace(source, bundled);
  }

  const follow = (open: Open, options: SpawnOptions): Control => {
    if (options.hot) {
      const remote = new HotRemote(source, bundled, open, options);
      remotes.add(remote);
      return remote.control;
    }
    const control = open(bundled, options);
    source.add(() => !threadsOf(control.threads!).isEnded());
    return control;
  };
  return { ...bundled, follow };
}

const report = (error: unknown) =>
  console.error('[worker-webpack-plugin] Replacing a worker has failed:', error);

class HotRemote implements Threads {
  readonly control: Control;
  /** None while it is asleep. */
  private current?: Control;
  /** New calls wait for this. */
  private restoring?: Promise<void>;
  private isStopped = false;
  private readonly retiring = new Set<Control>();
  private readonly thread: { version: object };

  constructor(
    source: Source,
    private bundled: Bundled,
    private readonly open: Open,
    private readonly options: SpawnOptions,
  ) {
    this.current = open(bundled, options);
    // An edit of the worker ends at its launcher, and does not reach the module that has the
    // remote.
    source.version.accept();
    // When that module is replaced, someone may still hold this remote. It sleeps until it is
    // called again.
    this.thread = source.add(
      () => !this.isEnded(),
      () => this.retire(),
    );
    this.control = {
      invoke: retryingMoved(this.whenRestored(({ invoke }) => invoke)),
      invokeAll: this.current.invokeAll && this.whenRestored(({ invokeAll }) => invokeAll!),
      stop: () => this.stop(),
      threads: this,
    };
  }

  replace(source: Source, bundled: Bundled): void {
    source.version.accept();
    this.thread.version = source.version;
    this.bundled = bundled;
    if (!this.current) return;
    this.retire();
    this.awake();
  }

  status() {
    return this.current
      ? threadsOf(this.current.threads!).status()
      : { workers: 0, running: 0, queued: 0 };
  }

  /**
   * A worker that has crashed, or could not start, is what an edit may mend. So only the user ends
   * a hot remote.
   */
  isEnded(): boolean {
    return this.isStopped;
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all([...this.retiring, this.awake()].map((control) => control.stop()));
  }

  async shutDown(): Promise<void> {
    this.isStopped = true;
    const current = this.awake();
    while (this.restoring) await this.restoring;
    await Promise.all(
      [...this.retiring, current].map(({ threads }) => threadsOf(threads!).shutDown()),
    );
  }

  /**
   * Calls that are running finish on the old workers. Those that are queued move to the new ones.
   */
  private retire(): void {
    const { current } = this;
    if (!current) return;
    this.current = undefined;
    this.retiring.add(current);
    threadsOf(current.threads!).rejectQueued?.(MOVED);
    void threadsOf(current.threads!)
      .shutDown()
      .catch(report)
      .then(() => this.retiring.delete(current));
  }

  private awake(): Control {
    if (this.current) return this.current;
    const current = (this.current = this.open(this.bundled, this.options));
    const { hot } = this.options;
    if (typeof hot !== 'function' || this.isStopped) return current;
    const restore = async () => void (await hot(createRemote(current) as never));
    const restoring: Promise<void> = (this.restoring = restore()
      .catch(report)
      .then(() => void (this.restoring === restoring && (this.restoring = undefined))));
    return current;
  }

  private whenRestored(pick: (control: Control) => Invoke): Invoke {
    const invoke: Invoke = (path, args, watch) => {
      const current = this.awake();
      return this.restoring
        ? postpone(this.restoring, invoke, path, args, watch)
        : pick(current)(path, args, watch);
    };
    return invoke;
  }
}
