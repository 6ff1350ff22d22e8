import { registerClass } from 'worker-webpack-plugin/rpc';

export class Point {
  constructor(x) {
    this.x = x;
  }

  twice() {
    return new Point(this.x * 2);
  }
}
export class NotFound extends RangeError {}
export class Line {
  #ends;

  constructor(...ends) {
    this.#ends = ends;
  }

  get ends() {
    return this.#ends;
  }
}
export class Unregistered {
  n = 1;
}

registerClass('Point', Point);
registerClass('NotFound', NotFound);
registerClass('Line', Line, { toData: ({ ends }) => ends, fromData: (ends) => new Line(...ends) });
