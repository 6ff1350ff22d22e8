// The worker behind `spawn`. After a failed download, or a visit to another page, a call starts it
// again.
import type { Call } from '../calls/call';
import { terminatedError } from '../failures';
import { keepFactoryArgs, type FactoryArgs } from '../values/factory-args';
import { openLink, type Link } from './link';
import type { Bundled, Settings } from './thread';
import { Workers } from './workers';

export class SingleWorker extends Workers {
  private link?: Link;
  private args?: FactoryArgs;

  constructor(
    private readonly bundled: Bundled,
    private readonly settings: Settings,
    args: unknown[],
  ) {
    super();
    // One worker needs no copy of what has moved.
    this.args = keepFactoryArgs(args, (moved) => [...moved]);
    this.start();
  }

  links(): Link[] {
    return this.link ? [this.link] : [];
  }

  async stop(): Promise<void> {
    this.close(terminatedError());
    await this.link?.stop();
  }

  protected take(call: Call): void {
    (this.link ?? this.start()).send(call);
  }

  protected override close(error: Error): void {
    super.close(error);
    this.args = undefined;
  }

  private start(): Link {
    return (this.link = openLink(this.bundled, this.settings, this.args!.take(), {
      onChange: () => {
        // A dedicated worker that has loaded is never started again.
        if (this.link?.hasLoaded && !this.settings.shared) this.args = undefined;
        this.onChange?.();
      },
      onEnd: (error, mayRestart) => {
        this.link = undefined;
        if (!mayRestart) this.close(error);
        this.onChange?.();
      },
      refuseCalls: () => this.refuseCalls(),
    }));
  }
}
