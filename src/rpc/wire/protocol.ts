// The messages between two threads, and their form as packets.
import type { Path } from '../calls/call';
import { contentsOf, packetOf, SLOTS_INDEX, type Packet } from '../values/packet';

/** What a page can call in every worker. The handles of lent values come after these. */
export const enum OwnHandle {
  /** Runs the factory. */
  Start,
  /** The factory's result. */
  Result,
  /** The same for the calls of `setup`, which pass those that wait for it. */
  Setup,
  /** Disposes of that result. */
  Dispose,
  /** Only answers, which shows that the worker is not blocked. */
  Probe,
  Last = Probe,
}

/** The path of a start after which calls are to wait for the notification 'ready'. */
export const AWAIT_SETUP = 'setup';

export interface CallMessage {
  type: 'call';
  id: number;
  handle: number;
  path: Path;
  args: unknown[];
  /** Whether the caller may never read the result. A `read` message tells if it does. */
  isCallback: boolean;
}

export interface AnswerMessage {
  /** With 'keep', the value is a lent function that gives the result of a callback. */
  type: 'return' | 'throw' | 'keep';
  id: number;
  value: unknown;
}

/** A notification is about a thread as a whole, and a connection only passes it on. */
export type NotificationMessage =
  /** The worker's script has loaded. `instance` tells one run of a SharedWorker from another. */
  | { type: 'hello'; instance: number }
  /** The page's `setup` is done. */
  | { type: 'ready' }
  /** The sender is going away. */
  | { type: 'close'; reason?: unknown }
  /** The worker has an unhandled rejection, and goes on. */
  | { type: 'report'; reason: unknown }
  /** The sender holds this Web Lock for as long as it is there. */
  | { type: 'watch'; lockName: string }
  /** The worker has something to dispose of before it ends. */
  | { type: 'disposable' }
  /** The page has no more use for a call that may still be waiting for the worker's start. */
  | { type: 'withdraw'; id: number }
  /** A check for development has found this in a worker whose own console nobody sees. */
  | { type: 'warn'; text: string };

export type Message =
  | CallMessage
  | AnswerMessage
  | NotificationMessage
  /** The sender has read the results of these calls, of the callbacks that it has called so far. */
  | { type: 'read'; callIds: number[] }
  /** The sender has no more use for what it was lent. */
  | { type: 'release'; handle: number }
  | { type: 'abort'; handle: number; reason: unknown }
  /** A signal that the sender has lent is gone, and will never abort. */
  | { type: 'forget'; handle: number }
  /** Some packet was unreadable. The sender asks which of its calls the receiver is not running. */
  | { type: 'check'; callIds: number[]; wantsReply: boolean }
  /** The answer to that. A call among these that is still open has lost its request or result. */
  | { type: 'lost'; callIds: number[] };

const enum Layout {
  Call,
  Callback,
  Return,
  Other,
}

/** Calls and their results are laid out flat, since a packet of primitives is the fastest. */
export function encode(message: Message): Packet {
  if (message.type === 'return') return packetOf(Layout.Return, message.id, message.value);
  if (message.type !== 'call') return packetOf(Layout.Other, message);
  const { id, handle, path, args } = message;
  const layout = message.isCallback ? Layout.Callback : Layout.Call;
  return packetOf(layout, id, handle, path.length === 1 ? path[0] : path, ...args);
}

export function decode(contents: unknown[]): Message {
  const layout = contents[0] as Layout;
  if (layout === Layout.Other) return contents[1] as Message;
  const id = contents[1] as number;
  if (layout === Layout.Return) return { type: 'return', id, value: contents[2] };
  const handle = contents[2] as number;
  const name = contents[3] as string | Path;
  const path = typeof name === 'string' ? [name] : name;
  const isCallback = layout === Layout.Callback;
  return { type: 'call', id, handle, path, args: contents.slice(4), isCallback };
}

/** Gives a packet's message with descriptions in the place of its special values. */
export const peek = (packet: Packet): Message => decode(contentsOf(packet));

/** The same as a look at what `peek` gives, and faster. */
export const isCallback = (packet: Packet): boolean => packet[SLOTS_INDEX + 1] === Layout.Callback;

/** Makes the packet of a call one that is only answered. What it lends is then let go as usual. */
export function disarm(packet: Packet): void {
  packet[SLOTS_INDEX + 3] = OwnHandle.Probe;
}
