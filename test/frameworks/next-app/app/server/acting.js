'use client';
import { useEffect, useState } from 'react';
import { act } from './actions';

export function Acting({ before }) {
  const [text, setText] = useState('');
  useEffect(() => void act().then((answer) => setText(`${before} ${answer}`)), [before]);
  return <output>{text}</output>;
}
