'use server';
import { spawn } from 'worker-webpack-plugin/rpc';

const thread = spawn(async () => {
  const { isMainThread } = await import('node:worker_threads');
  return { isMain: () => isMainThread };
});

export async function act() {
  return `action ${await thread.isMain()}`;
}
