import { appendFile } from 'node:fs/promises';

export function createLogger(file, name) {
  const lines = [];
  return {
    write: (line) => void lines.push(line),
    spin() {
      for (;;);
    },
    [Symbol.asyncDispose]: () => appendFile(file, `${name}: ${lines}\n`),
  };
}
