// Writes a generated module. Its request says what it is to be.
import { writeBootstrap } from '../../core/codegen/bootstrap';
import { helperValue } from '../../core/codegen/helpers';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { checkChunkModule, writeChunkModule } from './chunk-module';
import { onceBuilt } from './kept-modules';
import { generateLauncher } from './launcher';
import { describeModuleOutput, toModuleText } from './module-text';
import { orderIn, toLocal, type Loader } from './requests';

export async function generateModule(loader: Loader): Promise<string> {
  const order = orderIn(loader.resourceQuery)!;
  const { module, compilation } = moduleAndCompilationOf(loader)!;
  switch (order.kind) {
    case 'launcher':
      return generateLauncher(loader, order);
    case 'chunk': {
      const entry = toLocal(loader, order.entry);
      onceBuilt(loader, () => checkChunkModule(module, order.name));
      return writeChunkModule({ ...order, entry, hasHotUpdates: Boolean(loader.hot) });
    }
    case 'bootstrap': {
      const output = describeModuleOutput(compilation);
      return toModuleText(loader, writeBootstrap(output, order.bootstrap), { main: order.main });
    }
    case 'helper':
      return `module.exports = ${helperValue(order.name)};`;
  }
}
