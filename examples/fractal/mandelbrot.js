const CENTRE = { x: -0.743643887, y: 0.131825904 };
const SPAN = 0.00018;
const MAX_STEPS = 4000;

/** Draws a corner of the Mandelbrot set. Slow on purpose. */
export function mandelbrot({ width, height }) {
  const image = new ImageData(width, height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const x = CENTRE.x + (((pixel % width) - width / 2) / width) * SPAN;
    const y = CENTRE.y + ((Math.floor(pixel / width) - height / 2) / width) * SPAN;
    const steps = stepsToEscape(x, y);
    const shade = (phase) =>
      steps === MAX_STEPS ? 0 : 128 + 127 * Math.cos(Math.sqrt(steps) * 0.45 + phase);
    image.data.set([shade(0), shade(0.7), shade(1.6), 255], pixel * 4);
  }
  return image;
}

function stepsToEscape(x, y) {
  let re = 0;
  let im = 0;
  let steps = 0;
  for (; steps < MAX_STEPS && re * re + im * im < 4; steps++)
    [re, im] = [re * re - im * im + x, 2 * re * im + y];
  return steps;
}
