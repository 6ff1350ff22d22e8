// Finds what a thread still awaits of Node, such as the reading of a file. It must not exit before.
import { createHook } from 'node:async_hooks';
import { hasEnded, runningAgent, type Agent } from './events';

/** The kinds of resource that end with their one callback. */
const REQUEST = /REQ/;
/** The kinds that stay until they are closed or have fired, unless they are unreferenced. */
const HANDLE = /^(Immediate|Timeout|(TCP|TCPSERVER|UDP|PIPE|PROCESS)WRAP)$/;

type Resource = { hasRef?(): boolean };

/** Gives the function that tells whether the agent's code has any such request open. */
export function watchRequests(agent: Agent): () => boolean {
  const requests = new Set<number>();
  const handles = new Map<number, Resource>();

  const hook = createHook({
    init(id, type, _trigger, resource) {
      if (hasEnded(agent)) hook.disable();
      if (runningAgent.getStore() !== agent) return;
      if (REQUEST.test(type)) requests.add(id);
      else if (HANDLE.test(type)) handles.set(id, resource);
    },
    after: (id) => void requests.delete(id),
    destroy(id) {
      requests.delete(id);
      handles.delete(id);
    },
  }).enable();

  return () => requests.size > 0 || [...handles.values()].some((handle) => handle.hasRef?.());
}
