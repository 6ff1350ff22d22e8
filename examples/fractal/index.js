import { mandelbrot } from './mandelbrot';
import { startPulse } from './pulse';

const worker = new Worker('./worker.js', { type: 'module' });

function inWorker(size) {
  worker.postMessage(size);
  return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
}

const takeLongestFreeze = startPulse(document.querySelector('#pulse'));
const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

function wire(section, draw) {
  const [canvas, button, output] = section.querySelectorAll('canvas, button, output');
  button.onclick = async () => {
    button.disabled = true;
    output.value = '';
    canvas.getContext('2d').reset();
    await nextFrame();
    takeLongestFreeze();

    const start = performance.now();
    canvas
      .getContext('2d')
      .putImageData(await draw({ width: canvas.width, height: canvas.height }), 0, 0);
    const took = performance.now() - start;
    await nextFrame();
    output.value = `Took ${took.toFixed()} ms. Longest wait for a frame: ${takeLongestFreeze().toFixed()} ms.`;
    button.disabled = false;
  };
}

wire(document.querySelector('#page'), mandelbrot);
wire(document.querySelector('#worker'), inWorker);
