import { test } from 'vitest';
import { ask } from './ask';

test('waits for an answer', () => ask(new Worker('./src/throws.js', { type: 'module' })));
