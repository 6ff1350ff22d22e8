// A component that keeps a worker and a remote in its state, where Fast Refresh does not reach
// them.
const fs = require('node:fs');
const path = require('node:path');
const { textOf } = require('../support/use-browser');

const COMPONENT = `'use client';
import { useEffect, useState } from 'react';
import { spawn } from 'worker-webpack-plugin/rpc';

const start = () => ({
  worker: new Worker('./held.js', { type: 'module' }),
  remote: spawn(() => import('./swapped.js'), { hot: true }),
});

export default function Live() {
  const [threads, setThreads] = useState();
  const [text, setText] = useState('');
  useEffect(() => setThreads((held) => held ?? start()), []);
  useEffect(() => {
    if (!threads) return;
    threads.worker.onmessage = async ({ data }) => setText(data + ' ' + (await threads.remote.version()));
    const timer = setInterval(() => threads.worker.postMessage(0), 200);
    return () => clearInterval(timer);
  }, [threads]);
  return <output>{text}</output>;
}`;

const writeHeld = (folder, n) =>
  fs.writeFileSync(path.join(folder, 'held.js'), `onmessage = () => postMessage(${n});`);
const writeSwapped = (folder, n) =>
  fs.writeFileSync(path.join(folder, 'swapped.js'), `export const version = () => ${n};`);

exports.writeLiveComponent = (folder, name) => {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, name), COMPONENT);
  writeHeld(folder, 1);
  writeSwapped(folder, 1);
};

exports.expectLiveWorkers = async (page, folder) => {
  expect(await textOf(page, 'output')).toBe('1 1');
  await page.evaluate('window.notReloaded = true');
  writeSwapped(folder, 2);
  await textOf(page, 'output', /1 2/);
  expect(await page.evaluate('window.notReloaded')).toBe(true);

  writeHeld(folder, 2);
  await textOf(page, 'output', /2 2/);
};
