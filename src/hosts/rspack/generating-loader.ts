// The loader of every generated module. The module's request says what it is to be.
import { writeChunkModule } from './chunk-module';
import { helperValue } from '../../core/codegen/helpers';
import { writeHostEntry } from '../../core/codegen/host-entry';
import { surroundingsOf } from '../webpack/internals/modules';
import { generateLauncher } from './launcher';
import { describeModuleOutput, link } from './module-text';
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
      return link(this, { source });
    }
    case 'host': {
      const output = describeModuleOutput(surroundingsOf(this)!.compilation);
      return link(this, writeHostEntry(output, order.host), { main: order.main });
    }
    case 'helper':
      return `module.exports = ${helperValue(order.name)};`;
  }
}
