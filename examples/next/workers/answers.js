'use client';
import { useEffect, useState } from 'react';
import { spawn } from 'worker-webpack-plugin/rpc';
import doubleUrl from 'worker?scope=worker!./double';
import { multiply } from './multiply';
import Where from './where?worker';

const maths = spawn(() => ({ square: (n) => multiply(n, n) }));

async function ask(worker, question) {
  worker.postMessage(question);
  const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
  worker.terminate();
  return data;
}

const askWorkers = () =>
  Promise.all([
    ask(new Worker('./double.js', { type: 'module' }), 21),
    ask(new Worker(doubleUrl), 4),
    maths.square(21),
    ask(new Where(), 0),
  ]);

export function Answers({ title }) {
  const [answers, setAnswers] = useState([]);
  useEffect(() => void askWorkers().then(setAnswers), []);
  return (
    <main>
      <h1>{title}</h1>
      <output>{answers.join(' ')}</output>{' '}
      <button onClick={() => askWorkers().then(setAnswers)}>Ask again</button>
    </main>
  );
}
