import * as Sentry from '@sentry/browser';
import { spawn } from 'worker-webpack-plugin/rpc';

const dsn = new URLSearchParams(location.search).get('dsn');
const workers = Sentry.webWorkerIntegration({ worker: [] });
Sentry.init({ dsn, integrations: [workers] });

const invoices = spawn(() => import('./invoices'), { onWorker: workers.addWorker });

invoices.parse().catch((error) => Sentry.captureException(error));
invoices.crashSoon();
