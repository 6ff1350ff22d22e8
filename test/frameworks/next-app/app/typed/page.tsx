'use client';
import { useEffect, useState, type ReactNode } from 'react';
import { pool, spawn } from 'worker-webpack-plugin/rpc';
import { answer as ofPackage } from 'talker';
import { where, type Place } from '@/lib/where';
import Late from '../../lib/late?worker';

enum Unit {
  Dozen = 12,
}
const Label = ({ children }: { children: ReactNode }) => <output>{children}</output>;
const name = <T,>(value: T): T => value;

const jobs = pool(() => import('../../lib/jobs'), { size: 1 });
const typed = spawn(() => ({
  dozens: (n: number) => name(n * Unit.Dozen) satisfies number,
  where: (): Place => where(),
  nested: () => spawn(() => ({ one: () => 1 })).one(),
}));

function ask(worker: Worker | SharedWorker, question: unknown) {
  const port = 'port' in worker ? worker.port : worker;
  port.postMessage(question);
  return new Promise((resolve) => (port.onmessage = ({ data }) => resolve(data)));
}

const askAll = () =>
  Promise.all([
    ask(new Worker('../../lib/late.ts?mark=1' as string, { type: 'module' }), 'first'),
    ask(new Late(), 'second'),
    ask(new SharedWorker('../../lib/hub.ts', { type: 'module' }), 0),
    typed.dozens(2),
    typed.where(),
    typed.nested(),
    jobs.add(1, 2),
    ofPackage(),
  ]);

export default function Typed() {
  const [text, setText] = useState('');
  useEffect(() => {
    askAll().then(
      (all) => setText(all.join(' ')),
      (error) => setText(String(error)),
    );
  }, []);
  return (
    <main>
      <Label>{text}</Label>
      <style jsx>{`
        main {
          color: rgb(1, 2, 3);
        }
      `}</style>
    </main>
  );
}
