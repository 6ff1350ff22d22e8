// The loader of every generated module. The module's request says what it is to be.
import { writeBootstrap } from '../../core/codegen/bootstrap';
import { helperValue } from '../../core/codegen/helpers';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { writeChunkModule } from './chunk-module';
import { generateLauncher } from './launcher';
import { describeModuleOutput, toModuleText } from './module-text';
import { orderIn, toLocal, type Loader } from './requests';

// It answers while pitching, so that the placeholder is not read.
export async function pitch(this: Loader): Promise<string> {
  const order = orderIn(this.resourceQuery);
  switch (order.kind) {
    case 'launcher':
      return generateLauncher(this, order);
    case 'chunk': {
      const entry = toLocal(this, order.entry);
      const source = writeChunkModule({ ...order, entry, hasHotUpdates: Boolean(this.hot) });
      return toModuleText(this, { source });
    }
    case 'bootstrap': {
      const output = describeModuleOutput(moduleAndCompilationOf(this)!.compilation);
      return toModuleText(this, writeBootstrap(output, order.bootstrap), { main: order.main });
    }
    case 'helper':
      return `module.exports = ${helperValue(order.name)};`;
  }
}
