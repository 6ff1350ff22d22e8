import { useEffect, useState } from 'react';
import { askWorkers } from './ask';

export function App() {
  const [answers, setAnswers] = useState<number[]>([]);
  useEffect(() => void askWorkers(21).then(setAnswers), []);
  return (
    <main>
      <h1>Workers in Rsbuild</h1>
      <output>{answers.join(' ')}</output>
    </main>
  );
}
