import { withoutBuffers } from '../values/factory-args';
import { Call, type Send } from './call';
import { keepArguments } from './waiting';

/**
 * Sends a part of a call to each target, and answers it with an array of their results. Each part
 * is a call of its own, so it keeps its limits when another has failed.
 */
export function fanOut(whole: Call, targets: Send[]): void {
  if (!keepArguments(whole)) return;
  const { path, args, moving = [], context, priority, limits } = whole;
  const results: unknown[] = [];
  let unanswered = targets.length;

  targets.forEach((send, index) => {
    const part = new Call(path, args, {
      resolve(result) {
        results[index] = result;
        if (--unanswered === 0) whole.resolve(results);
      },
      reject: (...failure) => whole.reject(...failure),
    });
    part.context = context;
    part.priority = priority;
    part.onRun = whole.onRun;
    part.moving = new Set(withoutBuffers(moving));
    part.hasWaited = part.isBroadcast = true;
    for (const each of limits) part.addLimits(each);
    send(part);
  });
}
