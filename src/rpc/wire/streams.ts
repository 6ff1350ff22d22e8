// Every kind of stream crosses as a lent object whose methods are its steps. A web stream could be
// transferred, but then nobody would know when it ends, and it would hang when its thread does.
import { makeCall, type Control } from '../calls/call';
import { ignore } from '../failures';
import type { LentType } from '../values/descriptions';

type Step = IteratorResult<unknown>;

function iterate(stream: object): AsyncIterator<unknown> {
  if (!(Symbol.asyncIterator in stream)) return iterateAsync(stream as Iterable<unknown>);
  // A Node stream is listened to only from its first step, and an error before that would end the
  // process. The step still gets the error.
  const nodeStream = stream as Partial<NodeJS.ReadableStream>;
  if (typeof nodeStream.pipe === 'function') nodeStream.on?.('error', ignore);
  return (stream as AsyncIterable<unknown>)[Symbol.asyncIterator]();
}

async function* iterateAsync(generator: Iterable<unknown>): AsyncGenerator<unknown> {
  return yield* generator;
}

/**
 * Gives a stream for a call that waits. It has begun to listen already, since a source such as
 * `readline` drops what it has before that.
 */
export function keepStream(stream: object): AsyncIterable<unknown> {
  const unused = [iterate(stream)];
  return { [Symbol.asyncIterator]: () => unused.pop() ?? iterate(stream) };
}

/**
 * Gives the object to lend. A web stream is locked at its first step, since sending may yet fail.
 */
export function stepsOf(type: LentType, stream: object): object {
  if (type === 'iterator') return iterate(stream);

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
  // `latest` may replace `control.send`, so it is read at each step.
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
