import type { Call } from '../calls/call';
import { fanOut } from '../calls/fan-out';
import { createRemote } from '../calls/remote';
import type { Broadcast } from '../types';
import { controlOf } from './lifecycle';

/** A remote whose calls run on every worker of a pool, and give an array of the results. */
export function broadcast<Api extends object>(remote: Api): Broadcast<Api> {
  const control = controlOf(remote, 'broadcast');
  if (control.isBroadcast) return remote as never;

  function send(call: Call): void {
    if (!control.workers?.queue) return fanOut(call, [control.send]);
    // Only the pool knows its workers.
    call.isBroadcast = true;
    control.send(call);
  }
  return createRemote({ ...control, send, isBroadcast: true }) as Broadcast<Api>;
}
