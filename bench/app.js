// Generates the app: a page and some workers, each with modules of its own, all using one library
// and lodash-es.
const fs = require('node:fs');
const path = require('node:path');

const MODULES = { page: 150, library: 80, worker: 40 };
const LODASH = [
  'orderBy',
  'keyBy',
  'cloneDeep',
  'throttle',
  'partition',
  'isEqual',
  'merge',
  'zip',
];

const range = (count) => Array.from({ length: count }, (_, index) => index);

const method = (id, index) => `
  query${index}(records, { weight = ${index + 2}, ...filters } = {}) {
    for (const { name, amount } of records) this.#totals.set(\`${id}/\${name}\`, (amount ?? ${index}) * weight);
    return [...this.#totals].flatMap(([name, total]) => (total > this.threshold ? [{ ...filters, name }] : []));
  }`;

const leaf = (id) => `export class Report {
  #totals = new Map();
  threshold = ${id.length};
${range(4)
  .map((index) => method(id, index))
  .join('\n')}
}
export default (records) => new Report().query0(records).length;
`;

exports.writeApp = (dir, workers, start) => {
  const longAgo = new Date(Date.now() - 600_000);
  const write = (name, source) => {
    const file = path.join(dir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, source);
    // webpack distrusts the cache for files that are as new as the build.
    for (const each of [file, path.dirname(file)]) fs.utimesSync(each, longAgo, longAgo);
  };
  const writeFolder = (name, count) => {
    for (const index of range(count)) write(`${name}/m${index}.js`, leaf(`${name}-${index}`));
    const imports = range(count).map((index) => `import m${index} from './m${index}.js';\n`);
    write(
      `${name}/index.js`,
      `${imports.join('')}export default [${range(count).map((index) => `m${index}`)}];\n`,
    );
  };
  const entry = (folder, helper, rest) => `import { ${helper} } from 'lodash-es';
import library from './library/index.js';
import own from './${folder}/index.js';
self.run = (records) => [${helper}, [...library, ...own].map((report) => report(records))];
${rest}`;

  writeFolder('library', MODULES.library);
  writeFolder('page', MODULES.page);
  for (const index of range(workers)) {
    writeFolder(`worker${index}`, MODULES.worker);
    write(`worker${index}.js`, entry(`worker${index}`, LODASH[index % LODASH.length], ''));
  }
  write(
    'index.js',
    entry(
      'page',
      'compact',
      `self.workers = [${range(workers).map((index) => start(`./worker${index}.js`))}];\n`,
    ),
  );
};
