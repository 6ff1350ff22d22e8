import { spawn } from 'worker-webpack-plugin/rpc';

enum Colour {
  Red,
}
export const SIDES = 4;
namespace Shapes {
  export const sides = SIDES;
}
const label = (target: object) => void Object.assign(target, { label: 'decorated' });

@label
class Api {
  static label: string;
  async facts() {
    return [Colour[Colour.Red], Shapes.sides, Api.label];
  }
}
class App {
  // TypeScript hands `this` to its helper for async functions, which must not count as a use.
  start() {
    return spawn(async () => new Api());
  }
}
Object.assign(window, { result: new App().start().facts() });
