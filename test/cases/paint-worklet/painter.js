import { colour } from './colour';

registerPaint(
  'flat',
  class {
    paint(pen, { width, height }) {
      pen.fillStyle = colour;
      pen.fillRect(0, 0, width, height);
    }
  },
);
