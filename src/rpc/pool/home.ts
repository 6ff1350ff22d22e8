import { controls } from '../registry';
import { isObject, tagOf } from '../values/kinds';
import type { Member } from './member';

function partsOf(value: object): unknown[] {
  if (ArrayBuffer.isView(value)) return [];
  const tag = tagOf(value);
  return tag === 'Map' || tag === 'Set' ? [...(value as Set<unknown>)] : Object.values(value);
}

/** Gives the worker that the first reference among the arguments has come from. */
export function homeOf(members: Iterable<Member>, args: unknown[]): Member | undefined {
  let lenders: Map<unknown, Member> | undefined;
  for (const member of members) {
    if (member.work.all.held > 0) (lenders ??= new Map()).set(member.link.connection, member);
  }
  if (!lenders) return undefined;

  const values = new Set<object>([args]);
  // The set grows while it is read.
  for (const value of values) {
    const control = controls.get(value);
    const home = control?.isRemote && lenders.get(control.borrowed?.connection);
    if (home) return home;
    if (!control) for (const part of partsOf(value)) if (isObject(part)) values.add(part);
  }
  return undefined;
}
