import { movable, startCapturing } from 'dependency';
import { spawn } from 'worker-webpack-plugin/rpc';

const ignored = spawn(
  /* webpackIgnore: true */ () => ({
    where: () => (typeof document === 'object' ? 'page' : 'worker'),
  }),
);

window.result = Promise.all([ignored.where(), movable.where(), startCapturing(self).where()]).then(
  ([ignored, inDependency, capturingInDependency]) => ({
    ignored,
    inDependency,
    capturingInDependency,
  }),
);
