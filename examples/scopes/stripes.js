import { COLOURS } from './notes';

registerPaint(
  'stripes',
  class {
    paint(pen, { width, height }) {
      for (let stripe = 0; stripe * 24 < width; stripe++) {
        pen.fillStyle = COLOURS[stripe % COLOURS.length];
        pen.fillRect(stripe * 24, 0, 16, height);
      }
    }
  },
);
