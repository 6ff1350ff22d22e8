import type { Call } from '../calls/call';
import { createRemote } from '../calls/remote';
import type { Broadcast } from '../types';
import { controlOf } from './lifecycle';

/** A remote whose calls run on every worker of a pool, and give an array of the results. */
export function broadcast<Api extends object>(remote: Api): Broadcast<Api> {
  const control = controlOf(remote, 'broadcast');
  if (control.isBroadcast) return remote as never;

  function send(call: Call): void {
    // Only a pool knows its workers. Behind any other remote there is one.
    if (control.workers?.queue) call.isBroadcast = true;
    else answerWithList(call);
    control.send(call);
  }
  return createRemote({ ...control, send, makeCall: undefined, isBroadcast: true }) as never;
}

function answerWithList(call: Call): void {
  const { resolve, reject } = call.caller!;
  call.caller = { resolve: (result) => resolve([result]), reject };
}
