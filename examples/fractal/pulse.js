const PIXELS_PER_MS = 0.12;
const FROZEN_MS = 150;

/** Scrolls a wave across the canvas. Returns a function that gives the longest freeze since it was last called. */
export function startPulse(canvas) {
  const pen = canvas.getContext('2d');
  const frames = [];
  let longest = 0;

  function draw() {
    const now = performance.now();
    longest = Math.max(longest, now - (frames.at(-1) ?? now));
    frames.push(now);
    const xOf = (time) => canvas.width - (now - time) * PIXELS_PER_MS;
    while (frames.length > 2 && xOf(frames[1]) < 0) frames.shift();

    pen.clearRect(0, 0, canvas.width, canvas.height);
    frames.forEach((time, index) => {
      const gap = (frames[index + 1] ?? time) - time;
      pen.fillStyle = gap > FROZEN_MS ? '#e5484d' : '#5ce0a0';
      if (gap > FROZEN_MS) pen.fillRect(xOf(time), 0, gap * PIXELS_PER_MS, canvas.height);
      else pen.fillRect(xOf(time), canvas.height * (0.5 + 0.35 * Math.sin(time / 160)), 3, 3);
    });
    requestAnimationFrame(draw);
  }
  draw();

  return () => {
    const result = longest;
    longest = 0;
    return result;
  };
}
