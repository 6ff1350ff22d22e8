// The page's handle on one worker: its connection, and whether it has started or ended.
import { Call, type Send } from '../calls/call';
import {
  errorOf,
  NOT_LOADED,
  PREFIX,
  terminatedError,
  theWorker,
  warnOnce,
  WorkerCrashError,
  WorkerStartError,
} from '../failures';
import { registry } from '../registry';
import { startTimer } from '../timers';
import { connect, type Connection } from '../wire/connection';
import { AWAIT_SETUP, OwnHandle, type NotificationMessage } from '../wire/protocol';
import { awaitReads } from '../wire/reads';
import { countAwaited } from '../wire/work';
import {
  openWebThread,
  type Bundled,
  type Settings,
  type Thread,
  type ThreadEvents,
} from './thread';
import { remoteOfOne } from './workers';

export interface Link {
  connection: Connection;
  /** Whether the worker's script has run. */
  hasLoaded: boolean;
  /** Whether the factory has returned, and `setup` is done. */
  isReady: boolean;
  /** Whether the worker has a disposer, and the run of that once it has begun. */
  isDisposable: boolean;
  disposal?: Promise<void>;
  /** The number of tasks that it has been sent, which is also the number of the latest. */
  taskCount: number;
  /** Resolves when the worker is ready, or has ended without that. */
  ready: Promise<void>;
  ended: Promise<void>;
  /** Calls a method of the factory's result. */
  send: Send;
  /** Has the worker's remote refuse all new calls. */
  refuseCalls(): void;
  /** Tells the user of an error that rejects no call. */
  report(error: unknown): void;
  /** The calls that are open reject, with `cause` as the reason. */
  stop(cause?: unknown): Promise<unknown>;
}

export interface LinkOwner {
  /** Is called after each change of the worker's work. */
  onChange(): void;
  /** Tells whether the worker is now waiting for the answer to its call of the page. */
  onAwaited?(id: number, isAwaited: boolean): void;
  /**
   * `mayRestart` is true if nothing is wrong with the worker, and its arguments are still whole.
   */
  onEnd(error: Error, mayRestart: boolean): void;
  refuseCalls(): void;
}

/** How bundlers, browsers and Node say that a script could not be had, or was a page of HTML. */
const MISSING_CHUNK =
  /ChunkLoadError|NetworkError(?! when)|importScripts|dynamically imported|module script|SyntaxError.*(got|token) '<'$|Cannot find module '[./]/;

export function openLink(
  bundled: Bundled,
  settings: Settings,
  args: unknown[],
  owner: LinkOwner,
): Link {
  const { family, label, context, watch, setup, startTimeout, onError, onWorker } = settings;
  let thread: Thread | undefined;
  let termination: Promise<unknown> | undefined;
  let haveArgsMoved = false;
  let isOpening = true;
  let onReady: () => void;
  let onEnded: () => void;
  /** The calls that wait in the worker for its start. */
  let earlyCalls: Call[] = [];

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
    { family, watch, onNotification, onChange, onAwaited: owner.onAwaited },
  );
  const link: Link = {
    connection,
    hasLoaded: false,
    isReady: false,
    isDisposable: false,
    taskCount: 0,
    ready: new Promise((resolve) => (onReady = resolve)),
    ended: new Promise((resolve) => (onEnded = resolve)),
    send,
    refuseCalls: owner.refuseCalls,
    report: (error) => (onError ? onError(error as Error) : console.error(PREFIX, error)),
    stop: (cause) => end(terminatedError(label, cause), false),
  };
  const timer = startTimer(() => fail(`it took longer than ${startTimeout} ms`), startTimeout);

  function onChange(): void {
    if (termination) return;
    thread?.setAwaited?.(countAwaited(connection.work.all) > 0);
    owner.onChange();
  }

  function onNotification(notification: NotificationMessage): void {
    if (notification.type === 'hello') link.hasLoaded = true;
    if (notification.type === 'disposable') link.isDisposable = true;
    if (notification.type === 'close') fail(notification.reason);
    if (notification.type === 'report') onError?.(notification.reason as Error);
    if (notification.type === 'warn') warnOnce(notification.text);
    thread?.onNotification?.(notification, link);
  }

  /** An early call is posted too, so that the worker can run it even while this thread is busy. */
  function send(call: Call): void {
    const id = connection.call(OwnHandle.Result, call, 'call', ++link.taskCount);
    if (link.isReady || !id) return call.start();
    earlyCalls.push(call);
    call.withdraw = () => connection.send({ type: 'withdraw', id });
  }

  function end(error: Error, mayRestart: boolean): Promise<unknown> {
    if (!termination) {
      termination = Promise.resolve(thread?.terminate());
      clearTimeout(timer);
      onReady();
      onEnded();
      owner.onEnd(error, mayRestart && !haveArgsMoved);
      connection.close(error);
    }
    return termination;
  }

  function fail(cause: unknown): void {
    if (termination) return;
    // Whoever has opened the link must have it before hearing of its end.
    if (isOpening) return void Promise.resolve().then(() => fail(cause));

    const isUnnoticed = link.isReady && countAwaited(connection.work.all) === 0;
    const error = link.isReady
      ? errorOf(WorkerCrashError, `${theWorker(label)} crashed`, cause)
      : startError(cause);
    void end(error, !link.hasLoaded);
    if (onError || isUnnoticed) link.report(error);
  }

  const inbox = awaitReads(connection);
  const events: ThreadEvents = {
    receive: inbox.receive,
    onErrorEvent(event) {
      event.preventDefault();
      if (!link.hasLoaded) fail(event.error ?? event.message ?? NOT_LOADED);
    },
    onExit: (cause) => inbox.add(() => fail(cause)),
    onPageHide: () => void end(terminatedError(label, 'the page was left'), true),
  };

  function startError(cause: unknown): Error {
    const url = bundled.url?.();
    const message = `${theWorker(label)} did not start${url ? ` from ${url}` : ''}`;
    // Arguments that cannot be sent fail a start before its script has had the time to load.
    const didLoad = link.hasLoaded
      ? !MISSING_CHUNK.test(String(cause))
      : (cause as Error | undefined)?.name === 'DataCloneError';
    return Object.assign(errorOf(WorkerStartError, message, cause), { url, didLoad });
  }

  function runSetup(): void {
    let open = 0;
    const remote = remoteOfOne(link, settings, (call) => {
      open++;
      call.onSettle(() => open--);
      connection.call(OwnHandle.Setup, call, 'call', ++link.taskCount);
      call.start();
    });
    const begin = async () => setup!(remote as never);
    const run = context?.(begin) ?? begin();
    registry.checks?.onSetup(run, settings, () => open === 0 && !termination);
    run.then(() => {
      connection.send({ type: 'ready' });
      if (!termination) onStarted();
    }, fail);
  }

  function onStarted(): void {
    link.isReady = true;
    clearTimeout(timer);
    onReady();
    for (const call of earlyCalls) call.start();
    earlyCalls = [];
    onChange();
  }

  try {
    thread = bundled.openThread?.(settings, events) ?? openWebThread(bundled, settings, events);
    const start = new Call(setup ? [AWAIT_SETUP] : [], args, {
      resolve: setup ? runSetup : onStarted,
      reject: fail,
    });
    start.context = context;
    connection.call(OwnHandle.Start, start, 'step');
    if (thread.worker) onWorker?.(thread.worker as never);
  } catch (error) {
    fail(error);
  }
  isOpening = false;
  return link;
}
