import { Component, provideZonelessChangeDetection, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { pool, spawn } from 'worker-webpack-plugin/rpc';
import Doubler from './double.worker?worker';

const ask = (worker: Worker, question: number) =>
  new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage(question);
  });

@Component({ selector: 'app-root', template: '<output>{{ answers() }}</output>' })
export class App {
  readonly answers = signal('');

  constructor() {
    void Promise.all([
      ask(new Worker('./double.worker', { type: 'module' }), 21),
      ask(new Doubler(), 4),
      spawn(() => import('./multiply')).where(),
      pool(() => ({ square: async (n: number) => n * n })).square(21),
    ]).then((answers) => this.answers.set(answers.join(' ')));
  }
}

void bootstrapApplication(App, { providers: [provideZonelessChangeDetection()] });
