// A line carries our packets between two threads, and nobody else hears it.
import { TAG, type Packet } from '../values/packet';

export interface Line {
  /** Throws if a value cannot be cloned. */
  post(packet: Packet, transfer: Transferable[]): void;
  /** Throws for an object that can be cloned, but would not arrive. */
  check?(value: object): void;
}

/** Is called without a packet when a message has arrived that could not be read. */
export type Receive = (packet?: Packet) => void;

export type Endpoint = EventTarget & {
  postMessage(message: unknown, transfer: Transferable[]): void;
};

/**
 * In a browser, a line shares the worker's own `postMessage`, because calls over a `MessageChannel`
 * take half as long again in Chromium. Our listener is the first, and keeps packets from the
 * others.
 */
export function listen(endpoint: Endpoint, receive: Receive): void {
  function onMessage(event: Event): void {
    const { data } = event as MessageEvent<Packet | null | undefined>;
    if (data?.[0] === TAG) {
      event.stopImmediatePropagation();
      receive(data);
    } else if (data === null) {
      // A value that is too deep arrives as null. The message may also be one of the user's.
      receive();
    }
  }
  for (const type of ['message', 'messageerror']) endpoint.addEventListener(type, onMessage, true);
}

/** `postMessage` is read for each packet, because a relay replaces it once it knows its worker. */
export function openLine(endpoint: Endpoint, receive: Receive): Line {
  listen(endpoint, receive);
  return { post: (packet, transfer) => endpoint.postMessage(packet, transfer) };
}
