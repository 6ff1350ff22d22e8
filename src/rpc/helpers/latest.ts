// The option `latest`: calls go one at a time, and each new one rejects the earlier ones.
import {
  afterSettling,
  cancel,
  makeCall,
  streamControlOf,
  type Call,
  type Control,
  type Send,
} from '../calls/call';
import { ignore, namedError, nameOf } from '../failures';

interface Turn {
  call: Call;
  /** Rejects the caller, and leaves the worker to finish. */
  overtake(error: Error): void;
}

/** The gate takes a call, and gives the function that lets it in. */
export function createLatestGate(send: Send): (call: Call) => () => void {
  let running: Turn | undefined;
  let waiting: Turn | undefined;

  function startWaiting(): void {
    if (running || !waiting) return;
    running = waiting;
    waiting = undefined;
    running.call.dequeue = undefined;
    send(running.call);
  }

  function finish(turn: Turn): void {
    if (waiting === turn) waiting = undefined;
    if (running === turn) running = undefined;
    startWaiting();
  }

  function admit(call: Call): () => void {
    const rejectCaller = call.reject;
    let isOvertaken = false;
    const turn: Turn = {
      call,
      overtake(error) {
        isOvertaken = true;
        rejectCaller(error);
      },
    };

    afterSettling(call, (hasFailed, result) => {
      const stream = hasFailed || !call.isIterated ? undefined : streamControlOf(result);
      if (!stream) return finish(turn);
      // A stream that is read straight from the call is a part of it.
      void stream.borrowed.ended.then(() => finish(turn));
      turn.overtake = watchSteps(stream);
      if (isOvertaken) turn.overtake(overtakenError(call));
    });

    return () => {
      const earlier = [waiting, running];
      waiting = turn;
      call.dequeue = ignore;
      for (const each of earlier) if (each) overtake(each);
      startWaiting();
    };
  }

  return admit;
}

const overtakenError = ({ path }: Call) =>
  namedError('AbortError', `${nameOf(path)} was overtaken by a later call`);

function overtake(turn: Turn): void {
  const error = overtakenError(turn.call);
  // A call that still waits, here or in a pool's queue, never runs.
  if (turn.call.dequeue) cancel(turn.call, error);
  else turn.overtake(error);
}

/** Gives the function that rejects a stream's reader, and ends the stream after its open step. */
function watchSteps(stream: Control): (error: Error) => void {
  const { send } = stream;
  let rejectReader: Call['reject'] | undefined;
  let overtakenWith: Error | undefined;
  stream.send = (step) => {
    if (overtakenWith) return step.reject(overtakenWith);
    rejectReader = step.reject;
    send(step);
  };

  return (error) => {
    if (overtakenWith) return;
    overtakenWith = error;
    rejectReader?.(error);
    makeCall(send, ['return'], []).catch(ignore);
  };
}
