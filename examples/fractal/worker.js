import { mandelbrot } from './mandelbrot';

onmessage = ({ data: size }) => {
  const image = mandelbrot(size);
  postMessage(image, [image.data.buffer]);
};
