import type { Call } from '../calls/call';
import { controls } from '../registry';
import { createDescribe, type Lend } from '../values/describe';
import { pack } from '../values/pack';
import { packetOf } from '../values/packet';
import type { Member } from './member';

/**
 * Gives the worker that the first reference among a call's arguments has come from, or else the
 * first function.
 */
export function homeOf(members: Member[], call: Call): Member | undefined {
  if (!members.some(({ work }) => work.all.held > 0)) return undefined;
  const homes: Partial<Record<string, Member>> = {};
  const note: Lend = (type, value) => {
    const connection = controls.get(value)?.borrowed?.connection;
    homes[type] ??= members.find(({ link }) => link.connection === connection);
    return { type, handle: 0 };
  };
  try {
    // The search takes the marks of `transfer` away, so the call keeps what they have listed.
    pack(packetOf(...call.args), createDescribe(note), (call.moving ??= new Set()));
  } catch {
    // Sending the call fails in the same way, and rejects it.
  }
  return homes.remote ?? homes.function;
}
