import { registerClass } from 'worker-webpack-plugin/rpc';

export class Point {
  constructor(x) {
    this.x = x;
  }

  twice() {
    return this.x * 2;
  }
}
registerClass('Point', Point);
