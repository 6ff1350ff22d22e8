import { start as fromDependency } from 'dependency';
import { start as fromExcluded } from './excluded';

const seen = [];
class Recorder {
  constructor(url, options) {
    seen.push([url, options?.type].join(' ').trim());
  }
}
window.Worker = window.SharedWorker = Recorder;

((Worker) => new Worker('./shadowed.js', { type: 'module' }))(
  class {
    constructor(url) {
      seen.push(url);
    }
  },
);
new Worker('./classic.js');
new Worker('/rooted.js', { type: 'module' });
new Worker('https://example.test/w.js', { type: 'module' });
new Worker('blob:x', { type: 'module' });
new Worker(`/v${seen.length - 4}/w.js`, { type: 'module' });
new Worker(/* webpackIgnore: true */ './ignored.js', { type: 'module' });
new SharedWorker('./shared.js', { type: 'module' });
({ audioWorklet: { addModule: (url) => seen.push(url) } }).audioWorklet.addModule('./worklet.js');
fromExcluded();
fromDependency('unknown');
window.result = seen;
