// Runs a test file in plain Node. In Jest's sandbox every file would load webpack and Babel afresh,
// and they would run at half their speed. This module is both the environment and the transformer.
const os = require('node:os');
const { TestEnvironment } = require('jest-environment-node');

const TEST_GLOBALS = 'afterAll afterEach beforeAll beforeEach describe expect test'.split(' ');

// With more cores than one, each build would start and warm up a thread for its minifier. Jest
// itself keeps every core busy.
os.availableParallelism = () => 1;

module.exports = class PlainNode extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    this.global.runInPlainNode = (jest) => {
      globalThis.jest = jest;
      for (const name of TEST_GLOBALS) globalThis[name] = this.global[name];
      require(context.testPath);
    };
  }

  /** All that is left of a test file in the sandbox. */
  static process() {
    return { code: 'runInPlainNode(jest);' };
  }
};

/** The part of a Jest config that turns this on. */
module.exports.IN_PLAIN_NODE = {
  testEnvironment: __filename,
  transform: { '\\.test\\.js$': __filename },
};
