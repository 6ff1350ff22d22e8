const { babel } = require('../../support/configs');

const refuses = (code, error, config) => ({
  config,
  run(project) {
    project.write({ 'index.js': `import { spawn } from 'worker-webpack-plugin/rpc';\n${code}` });
    return project.build(undefined, { errors: [error] });
  },
});
const inMethod = 'window.A = class { start() {\nspawn(() => this.size); } };';

module.exports = {
  topic: 'factories',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  modes: ['production'],
  variants: {
    'a parameter': refuses(
      'window.f = (factor) =>\nspawn(() => factor);',
      /^\.\/index\.js 3:12-18 .*`factor`.*args/,
    ),
    'a variable of a block': refuses('for (const n of [1])\nspawn(() => n);', /3:12.*`n`.*args/),
    'a factory that is a parameter': refuses(
      'window.f = (make) =>\nspawn(make);',
      /3:6.*`make`.*Take a function that calls spawn/,
    ),
    'one that is only called': refuses(
      'window.f = (load) =>\nspawn(() => load());',
      /3:12.*`load`.*Take a function that calls spawn/,
    ),
    'a local function': refuses(
      'window.f = () => { const make = () => ({});\nspawn(make); };',
      /3:6.*`make`.*Write the factory in the call/,
    ),
    arguments: refuses(
      'window.f = function () {\nspawn(() => arguments[0]); };',
      /3:12.*`arguments`/,
    ),
    this: refuses(inMethod, /3:12.*`this`.*args/),
    'this after Babel': refuses(inMethod, /index\.js 3:12 .*`this`.*args/, {
      devtool: 'source-map',
      module: { rules: [babel('ie 11')] },
    }),
    'a reassigned variable': refuses(
      'let level = 1;\nspawn(() => level);\nonclick = () => level++;',
      /3:12.*`level`.*line 4.*args/,
    ),
    'one that a helper reads': refuses(
      'let level;\nconst read = () => level;\nspawn(() => read());\nlevel = innerWidth;',
      /3:19.*`level`.*line 5.*args/,
    ),
    'a value from the document': refuses(
      'const title =\ndocument.title;\nspawn(() => title);',
      /3:0.*`title`.*`document`.*args/,
    ),
    'its own remote': refuses('const api =\nspawn(() => api);', /3:6.*`api`/),
    'a promise': refuses("spawn(import('./index'));", /2:6.*must be a function/),
    'a missing import': refuses("\nspawn(() => import('./typo'));", /index\.js.*\b3:\d+.*typo/s),
  },
};
