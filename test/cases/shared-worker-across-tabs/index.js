import Imported from './w?sharedworker';

window.kept = location.search
  ? new Imported('tabs')
  : new SharedWorker('./w.js', { type: 'module', name: 'tabs' });
window.result = ask(window.kept, 1);
