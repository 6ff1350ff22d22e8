// A worker's call of a function or a reference of the page's. Most callbacks are called for their
// effect, so the page sends a result only if the worker reads it.
import { PREFIX } from '../failures';
import { controls } from '../registry';
import { createCall, makeCall, type Call, type MakeCall } from './call';

/** A result that has stayed on the page, with the borrowed function that gives it. */
export class KeptResult {
  constructor(private readonly getter: object) {}

  fetch(): Promise<unknown> {
    const { send, stop } = controls.get(this.getter)!;
    const result = makeCall(send, [], []);
    stop();
    return result;
  }
}

/** This is a class of its own, because `await` does not call the `then` of a native promise. */
class CallbackPromise extends Promise<unknown> {
  call?: Call;
  private result?: Promise<unknown>;

  static override get [Symbol.species]() {
    return Promise;
  }

  override then<Fulfilled, Rejected>(
    onFulfilled?: ((value: unknown) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    if (!this.result) {
      this.result = super.then((value) => (value instanceof KeptResult ? value.fetch() : value));
      this.call!.isRead = true;
      this.call!.askForResult?.();
    }
    return this.result.then(onFulfilled, onRejected);
  }

  [Symbol.toPrimitive](): never {
    throw new TypeError(
      `${PREFIX} a callback from another thread gives a promise, which was used as a number or a ` +
        'string. Await it.',
    );
  }
}

export const makeCallback: MakeCall = (send, path, args) => {
  const { call, answer } = createCall(CallbackPromise, path, args);
  answer.call = call;
  call.isRead = false;
  send(call);
  return answer;
};
