import { spawn } from 'worker-webpack-plugin/rpc';
import { Acting } from './acting';

export const dynamic = 'force-dynamic';

const jobs = spawn(() => import('../../lib/jobs'));

export default async function Server() {
  return <Acting before={await jobs.add(1, 2)} />;
}
