// The page's handle on one worker: its connection, and whether it has started or ended.
import type { Call, Send } from '../calls/call';
import { namedError, PREFIX, terminatedError } from '../failures';
import { startTimer } from '../timers';
import { connect, type Connection } from '../wire/connection';
import { OwnHandle, type Notice } from '../wire/protocol';
import { countAwaited } from '../wire/work';
import {
  openWebThread,
  type Bundled,
  type Settings,
  type Thread,
  type ThreadEvents,
} from './thread';

export interface Link {
  connection: Connection;
  /** Whether the worker's script has run. */
  hasLoaded: boolean;
  /** Whether the factory has returned. */
  isReady: boolean;
  /** Resolves when the factory has returned, or the worker has ended without that. */
  ready: Promise<void>;
  /** Calls a method of the factory's result. */
  send: Send;
  /** The calls that are open reject with `error`. */
  stop(error?: Error): Promise<unknown>;
}

export interface LinkOwner {
  /** Is called after each change of the worker's work. */
  onChange(): void;
  /**
   * `mayRestart` is true if nothing is wrong with the worker, and its arguments are still whole.
   */
  onEnd(error: Error, mayRestart: boolean): void;
}

export function openLink(
  bundled: Bundled,
  settings: Settings,
  args: unknown[],
  owner: LinkOwner,
): Link {
  const { family, context, startTimeout, onError, onWorker } = settings;
  let thread: Thread | undefined;
  let ended: Promise<unknown> | undefined;
  let haveArgsMoved = false;
  let isOpening = true;
  let onReady: () => void;

  const connection = connect(
    {
      post(packet, transfer) {
        thread?.post(packet, transfer);
        haveArgsMoved ||= isOpening && transfer.length > 0;
      },
      get check() {
        return thread?.check;
      },
    },
    { family, onNotice, onChange },
  );
  const link: Link = {
    connection,
    hasLoaded: false,
    isReady: false,
    ready: new Promise((resolve) => (onReady = resolve)),
    send,
    stop: (error = terminatedError()) => end(error, false),
  };
  const timer = startTimer(() => fail(`it took longer than ${startTimeout} ms`), startTimeout);

  function onChange(): void {
    if (ended) return;
    thread?.setAwaited?.(countAwaited(connection.work.all) > 0);
    owner.onChange();
  }

  function onNotice(notice: Notice): void {
    if (notice.type === 'hello') link.hasLoaded = true;
    if (notice.type === 'close') fail(notice.reason);
    if (notice.type === 'report') onError?.(notice.reason as Error);
  }

  function send(call: Call): void {
    const { onStart } = call;
    // The call is posted at once, so that its arguments are copied now. It starts with the worker.
    if (onStart && !link.isReady) call.onStart = () => void link.ready.then(onStart);
    connection.call(OwnHandle.Result, call, 'call', true);
  }

  function end(error: Error, mayRestart: boolean): Promise<unknown> {
    if (!ended) {
      ended = Promise.resolve(thread?.terminate());
      clearTimeout(timer);
      onReady();
      owner.onEnd(error, mayRestart && !haveArgsMoved);
      connection.close(error);
    }
    return ended;
  }

  function fail(cause: unknown): void {
    if (ended) return;
    // Whoever has opened the link must have it before hearing of its end.
    if (isOpening) return void Promise.resolve().then(() => fail(cause));

    const isUnnoticed = link.isReady && countAwaited(connection.work.all) === 0;
    const error = link.isReady
      ? namedError('WorkerCrashError', 'The worker crashed', cause)
      : startError(bundled, cause);
    void end(error, !link.hasLoaded);
    if (onError) onError(error);
    else if (isUnnoticed) console.error(PREFIX, error);
  }

  const events: ThreadEvents = {
    receive: connection.receive,
    onErrorEvent(event) {
      event.preventDefault();
      if (!link.hasLoaded) fail(event.error ?? event.message ?? 'its script could not be loaded');
    },
    onExit: fail,
    onPageHide: () => void end(terminatedError('the page was left'), true),
  };

  function onStarted(): void {
    link.isReady = true;
    clearTimeout(timer);
    onReady();
    onChange();
  }

  try {
    thread = bundled.openThread?.(settings, events) ?? openWebThread(bundled, settings, events);
    const start: Call = { path: [], args, context, resolve: onStarted, reject: fail };
    connection.call(OwnHandle.Start, start, 'step');
    if (thread.worker) onWorker?.(thread.worker as never);
  } catch (error) {
    fail(error);
  }
  isOpening = false;
  return link;
}

function startError(bundled: Bundled, cause: unknown): Error {
  const url = bundled.url?.();
  const message = `The worker did not start${url ? ` from ${url}` : ''}`;
  return Object.assign(namedError('WorkerStartError', message, cause), { url });
}
