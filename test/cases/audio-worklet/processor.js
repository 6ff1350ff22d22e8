import { level } from './level';

registerProcessor(
  'level',
  class extends AudioWorkletProcessor {
    constructor() {
      super();
      import('./data.txt').then((asset) => this.port.postMessage(asset.default));
    }

    process(_inputs, [[samples]]) {
      samples.fill(level);
      return true;
    }
  },
);
