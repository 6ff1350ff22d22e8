// Idle workers do not keep Node running, so their disposers are run when it is about to exit.
import { registry } from '../registry';
import type { NotificationMessage } from '../wire/protocol';
import { disposeAndStop } from './dispose';
import type { Link } from './link';

const links = new Set<Link>();
let isListening = false;

export function disposeBeforeExit(notification: NotificationMessage, link: Link): void {
  if (notification.type !== 'disposable') return;
  links.add(link);
  void link.ended.then(() => links.delete(link));
  if (isListening) return;
  isListening = true;
  if (registry.beforeEnd) registry.beforeEnd(disposeOfAll);
  else process.once('beforeExit', awaitOtherListeners);
}

/** Other listeners of the event may have more calls to make. Node emits it again after those. */
function awaitOtherListeners(): void {
  if (links.size === 0) return void (isListening = false);
  setImmediate(() => process.once('beforeExit', () => void disposeOfAll()));
}

function disposeOfAll(): Promise<unknown> {
  isListening = false;
  for (const link of links) link.refuseCalls();
  return Promise.all([...links].map(disposeAndStop));
}
