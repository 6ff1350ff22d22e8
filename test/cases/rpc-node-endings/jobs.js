import { appendFile } from 'node:fs/promises';
import { spawn } from 'worker-webpack-plugin/rpc';
import { createLogger } from './logger';

export async function count(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return all.length;
}
export const take = () => {};
export const writeNested = (file, line) =>
  spawn(createLogger, { args: [file, 'nested'] }).write(line);
export const note = (file, line) => appendFile(file, `${line}\n`);
