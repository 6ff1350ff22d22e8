// The worker behind `spawn`. After a failed download or a visit to another page, a call starts it
// again. With `restart`, so it does after a crash.
import type { Call } from '../calls/call';
import { WorkerTerminatedError } from '../failures';
import { keepFactoryArgs, type FactoryArgs } from '../values/factory-args';
import { openLink, type Link } from './link';
import type { Bundled, Settings } from './thread';
import { Workers } from './workers';

/** A worker that has failed this often in this time is not restarted until the time has passed. */
const MOST_FAILURES = 5;
const FAILURES_MS = 10_000;

export class SingleWorker extends Workers {
  private link?: Link;
  private args?: FactoryArgs;
  /** The latest failures that `restart` has outlived, the oldest first. */
  private failures: { error: Error; time: number }[] = [];

  constructor(
    private readonly bundled: Bundled,
    settings: Settings,
    args: unknown[],
  ) {
    super(settings);
    // A worker that starts only once needs no copy of what has moved.
    this.args = keepFactoryArgs(args, settings.restart ? undefined : (moved) => [...moved]);
    if (settings.restart && this.args.isSingleUse) {
      throw new TypeError(
        'With restart, args cannot hold a stream, a port or a canvas. Pass it in setup',
      );
    }
    if (!settings.startOnCall) this.start();
  }

  links(): Link[] {
    return this.link ? [this.link] : [];
  }

  async stop(): Promise<void> {
    this.close();
    await this.link?.stop();
  }

  protected take(call: Call): void {
    if (this.link) return this.link.send(call);
    const recent = this.failures.filter(({ time }) => Date.now() - time < FAILURES_MS);
    this.failures = recent;
    if (recent.length >= MOST_FAILURES) call.reject(recent[recent.length - 1]!.error);
    else this.start().send(call);
  }

  protected override close(error?: Error): void {
    super.close(error);
    this.args = undefined;
  }

  private start(): Link {
    const { shared, restart } = this.settings;
    return (this.link = openLink(this.bundled, this.settings, this.args!.take(), {
      onChange: () => {
        // Otherwise a dedicated worker that has loaded is never started again.
        if (this.link?.hasLoaded && !shared && !restart) this.args = undefined;
        this.onChange?.();
      },
      onEnd: (error, mayRestart) => {
        this.link = undefined;
        const hasFailed = !(error instanceof WorkerTerminatedError);
        if (restart && hasFailed) this.failures.push({ error, time: Date.now() });
        else if (!mayRestart) this.close(error);
        this.onChange?.();
      },
      refuseCalls: () => this.refuseCalls(),
    }));
  }
}
