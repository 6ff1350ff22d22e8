// The cases and the parity rows that do not apply to Rspack, by the reason. Each is named by the
// start of its title. docs/frameworks.md tells users of the differences that they can meet.
const CASES = {
  'It uses an option that is refused.': [
    'classic-and-new-url',
    'dev-server, hot swaps a lazy',
    'dev-server, lazy',
    'dev-server, a build without the dev server',
    'electron-renderer',
    'environment',
    'injector',
    'never-silent, with the option externals',
    'plugins-option',
  ],
};

const startsOf = (table) => Object.values(table).flat();
const leavesOut = (title) => startsOf(CASES).some((start) => title.startsWith(start));

module.exports = { leavesOut };
