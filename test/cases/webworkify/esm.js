import listen from './w.js';

export default class {
  constructor(scope) {
    listen(scope);
  }
}
