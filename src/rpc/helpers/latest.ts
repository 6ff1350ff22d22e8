// The option `latest`: calls go one at a time, and each new one rejects the earlier ones.
import { Call, streamControlOf, type Control, type Send } from '../calls/call';
import { stopWaiting, wait } from '../calls/waiting';
import { namedError, nameOf } from '../failures';

interface Turn {
  call: Call;
  /** Rejects the caller, and leaves the worker to finish. */
  overtake(error: Error): void;
}

export function oneAtATime({ send, workers }: Control): Send {
  let running: Turn | undefined;
  let waiting: Turn | undefined;

  function startWaiting(): void {
    const turn = waiting;
    if (running || !turn) return;
    waiting = undefined;
    workers?.behindLatest.delete(turn.call);
    if (!stopWaiting(turn.call)) return;
    running = turn;
    send(turn.call);
  }

  function finish(turn: Turn): void {
    if (running === turn) running = undefined;
    startWaiting();
  }

  return (call) => {
    // A call that waits here has been accepted, so `shutDown` lets it run.
    if (workers?.refusal) return call.reject(workers.refusal);
    const turn = createTurn(call, finish);
    const earlier = [waiting, running];
    waiting = turn;
    for (const each of earlier) if (each) overtake(each);
    startWaiting();
    if (waiting !== turn) return;
    workers?.behindLatest.add(call);
    wait(call, () => {
      workers?.behindLatest.delete(call);
      if (waiting === turn) waiting = undefined;
    });
  };
}

function createTurn(call: Call, onFinish: (turn: Turn) => void): Turn {
  let overtakenWith: Error | undefined;
  const turn: Turn = {
    call,
    overtake(error) {
      overtakenWith = error;
      call.takeCaller()?.reject(error);
      call.withdraw?.();
    },
  };

  call.onSettle((hasFailed, result) => {
    const stream = hasFailed || !call.isIterated ? undefined : streamControlOf(result);
    if (!stream) return onFinish(turn);
    // A stream that is read straight from the call is a part of it.
    void stream.borrowed.ended.then(() => onFinish(turn));
    turn.overtake = watchSteps(stream);
    if (overtakenWith) turn.overtake(overtakenWith);
  });
  return turn;
}

function overtake(turn: Turn): void {
  const { call } = turn;
  const error = namedError('AbortError', `${nameOf(call.path)} was overtaken by a later call`);
  // A call that still waits, here or in a pool's queue, never runs.
  if (call.dequeue) call.cancel(error);
  else turn.overtake(error);
}

/** Gives the function that rejects a stream's reader, and ends the stream after its open step. */
function watchSteps(stream: Control): (error: Error) => void {
  const { send } = stream;
  let latestStep: Call | undefined;
  let overtakenWith: Error | undefined;
  stream.send = (step) => {
    if (overtakenWith) return step.reject(overtakenWith);
    latestStep = step;
    send(step);
  };

  return (error) => {
    if (overtakenWith) return;
    overtakenWith = error;
    latestStep?.takeCaller()?.reject(error);
    send(new Call(['return'], []));
  };
}
