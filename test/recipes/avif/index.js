import { spawn } from 'worker-webpack-plugin/rpc';

const avif = spawn(() => import('@jsquash/avif'));

window.result = avif
  .encode(new ImageData(64, 64))
  .then((file) => avif.decode(file))
  .then(({ width }) => width);
