// Lost output is a race, so each way of ending is run several times.
const { execFile } = require('node:child_process');
const path = require('node:path');
const { promisify } = require('node:util');

const ENDINGS = ['by itself', 'exit', 'terminate', 'abort', 'crash'];
const LINES = Array.from({ length: 50 }, (_, n) => `line ${n}\n`).join('');

module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It is a program that prints its result, and tests real threads of Node.' },
  modes: ['production'],
  config: { target: 'node20' },
  async run(project) {
    await project.build();
    project.write(project.contents());
    for (const ending of [...ENDINGS, ...ENDINGS, ...ENDINGS]) {
      const printed = await promisify(execFile)(process.execPath, [
        path.join(project.dir, 'main.js'),
        ending,
      ]);
      expect({ ending, ...printed }).toEqual({ ending, stdout: LINES, stderr: LINES });
    }
  },
};
