import type { Call, Send } from './call';

/** Sends a copy of a call to each target, and answers it with an array of their results. */
export function fanOut(call: Call, targets: Send[]): void {
  const { path, args, context, priority, isCancellable } = call;
  const results: unknown[] = [];
  let unstarted = targets.length;
  let unanswered = targets.length;

  const copies = targets.map((_target, index): Call => ({
    path,
    args,
    context,
    priority,
    isCancellable,
    onStart() {
      if (--unstarted === 0) call.onStart?.();
    },
    resolve(result) {
      results[index] = result;
      if (--unanswered === 0) call.resolve(results);
    },
    reject: (...failure) => call.reject(...failure),
  }));

  call.abandon = () => {
    for (const copy of copies) {
      copy.dequeue?.();
      copy.abandon?.();
    }
  };
  copies.forEach((copy, index) => targets[index]!(copy));
}
