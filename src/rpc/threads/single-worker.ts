// The worker behind `spawn`. After a failed download, or a visit to another page, a call starts it
// again.
import { terminatedError } from '../failures';
import { openLink, type Link } from './link';
import type { OpenWorkers } from './thread';
import type { Workers } from './workers';

export const openSingleWorker: OpenWorkers = (bundled, settings, args) => {
  let link: Link | undefined;

  function onChange(): void {
    // A dedicated worker that has loaded is never started again.
    if (link?.hasLoaded && !settings.shared) args = [];
    workers.onChange?.();
  }

  function onEnd(error: Error, mayRestart: boolean): void {
    link = undefined;
    if (!mayRestart) refuse(error);
    workers.onChange?.();
  }

  function refuse(error: Error): void {
    workers.refusal ??= error;
    args = [];
  }

  const start = () => (link ??= openLink(bundled, settings, args, { onChange, onEnd }));

  const workers: Workers = {
    send: (call) => (workers.refusal ? call.reject(workers.refusal) : start().send(call)),
    async stop() {
      refuse(terminatedError());
      await link?.stop();
    },
    links: () => (link ? [link] : []),
  };
  start();
  return workers;
};
