import { NAME } from '../../../core/support/constants';
import type { Webpack } from '../../common/webpack-like/internals/types';

interface Serializable {
  serialize(context: never): void;
  deserialize(context: never): void;
}

/**
 * Lets webpack's filesystem cache store instances of a class. Restoring calls its constructor
 * without arguments.
 */
export function makeSerializable(
  webpack: Webpack,
  name: string,
  Class: new (...args: never[]) => Serializable,
): void {
  webpack.util.serialization.register(Class, __filename, `${NAME}/${name}`, {
    serialize: (instance: Serializable, context) => instance.serialize(context as never),
    deserialize(context) {
      const instance = new Class();
      instance.deserialize(context as never);
      return instance;
    },
  });
}
