import { pool, terminate, withOptions } from 'worker-webpack-plugin/rpc';

const api = pool(() => import('./jobs'), { size: 1 });
const ENDINGS = {
  'by itself': () => api.print(),
  exit: () => api.print().then(() => process.exit()),
  terminate: () => api.print().then(() => terminate(api)),
  abort() {
    const controller = new AbortController();
    const stuck = withOptions(api, { signal: controller.signal }).printAndSpin(() =>
      controller.abort(),
    );
    return stuck.catch(() => {});
  },
  crash: () => api.printAndCrash().catch(() => {}),
};
ENDINGS[process.argv[2]]();
