// Under hot updates, tells the page which of its workers have changed, so that no thread goes on
// running old code.
import type { Compilation } from 'webpack';
import { stampsCode } from '../../codegen/chunk-module';
import { helperCode } from '../../codegen/helpers';
import { addLast, isWorkerChunk, onFirstNeed } from './start-up';
import { surveyWorkers } from './survey';

export function followHotUpdates(compilation: Compilation): void {
  const { hmrDownloadManifest } = compilation.compiler.webpack.RuntimeGlobals;
  onFirstNeed(compilation, hmrDownloadManifest, (chunk) => {
    // A hot update runs only the parts that have changed, so these two must be apart.
    addLast(compilation, chunk, 'worker followThreads', () => helperCode('followThreads'));
    addLast(compilation, chunk, 'worker stamps', () =>
      stampsCode(isWorkerChunk(chunk) ? {} : surveyWorkers(compilation).stamps),
    );
  });
}
