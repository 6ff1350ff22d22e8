import { PITCH } from './notes';

registerProcessor(
  'tone',
  class extends AudioWorkletProcessor {
    constructor() {
      super();
      this.port.postMessage(`The worklet plays ${PITCH} Hz.`);
    }

    process(_inputs, [[samples]]) {
      samples.forEach(
        (_, index) =>
          (samples[index] =
            0.1 * Math.sin((2 * Math.PI * PITCH * (currentFrame + index)) / sampleRate)),
      );
      return true;
    }
  },
);
