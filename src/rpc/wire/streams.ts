// Every kind of stream crosses as a lent object whose methods are its steps. A web stream could be
// transferred, but then nobody would know when it ends, and it would hang when its thread does.
import { makeCall, type Control } from '../calls/call';
import type { LentType } from '../values/descriptions';

type Step = IteratorResult<unknown>;

/**
 * Gives the object to lend. A web stream is locked at its first step, since sending may yet fail.
 */
export function stepsOf(type: LentType, stream: object): object {
  if (type === 'iterator') return (stream as AsyncIterable<unknown>)[Symbol.asyncIterator]();

  if (type === 'ReadableStream') {
    let reader: ReadableStreamDefaultReader | undefined;
    const lock = () => (reader ??= (stream as ReadableStream).getReader());
    return { next: () => lock().read(), return: (reason: unknown) => lock().cancel(reason) };
  }

  let writer: WritableStreamDefaultWriter | undefined;
  const lock = () => (writer ??= (stream as WritableStream).getWriter());
  return {
    write: (chunk: unknown) => lock().write(chunk),
    close: () => lock().close(),
    return: (reason: unknown) => lock().abort(reason),
  };
}

/** Gives the stream for the other thread to use. */
export function createStream(type: LentType, control: Control): object {
  // `withOptions` may replace `control.send`, so it is read at each step.
  const step = (method: string, ...args: unknown[]) =>
    makeCall(control.send, [method], args) as Promise<Step & void>;

  if (type === 'WritableStream') {
    return new WritableStream({
      write: (chunk) => step('write', chunk),
      close: () => step('close'),
      abort: (reason) => step('return', reason),
    });
  }

  if (type === 'ReadableStream') {
    const source: UnderlyingDefaultSource = {
      async pull(controller) {
        const { done, value } = await step('next');
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: (reason) => step('return', reason),
    };
    return new ReadableStream(source, { highWaterMark: 0 });
  }

  const iterator: AsyncIterableIterator<unknown> = {
    next: (value) => step('next', value),
    return: (value) => step('return', value),
    throw: (error) => step('throw', error),
    [Symbol.asyncIterator]: () => iterator,
  };
  return iterator;
}
