import Tripler from './triple?worker';
import { maths } from './remote';

function ask(worker: Worker, question: number): Promise<number> {
  worker.postMessage(question);
  return new Promise<number>((resolve) => (worker.onmessage = ({ data }) => resolve(data))).finally(
    () => worker.terminate(),
  );
}

export const askWorkers = (n: number) =>
  Promise.all([
    ask(new Worker('./double.js', { type: 'module' }), n),
    ask(new Tripler(), n),
    maths.square(n),
  ]);
