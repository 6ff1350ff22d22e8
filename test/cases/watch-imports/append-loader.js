const fs = require('node:fs');
const { setTimeout } = require('node:timers/promises');

module.exports = async function (source) {
  // Slow, so that the compilation goes on before webpack looks up this loader's options.
  await setTimeout(50);
  const { file } = this.getOptions();
  this.addDependency(file);
  return source.replace("';", `${fs.readFileSync(file, 'utf8')}';`);
};
