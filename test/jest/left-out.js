// The cases that do not run under Jest, by the reason.
const REASONS = {
  'It checks the files or the messages of a build.': `as-written cache-and-config diagnostics
    factory-errors factory-source-map filesystem-cache joining minifiers output-names plugins-option
    reproducible-output ring source-maps type-checking never-silent
    reporting-plugins tree-shaking`,
  'It needs a server.': `as-on-the-site opaque-origins shared-worker-origin awkward-urls content-security delivery deployed dev-server injector
    odd-text rpc-faults rpc-in-production watch watch-imports`,
  "It needs a loader, a define or a target of webpack's config.": `asynchronous-start
    call-shapes classic-and-new-url electron-renderer environment
    global-object library loader-as-a-rule migrating native-styles neighbours own-modules rebundled-library styles
    universal unusual-configs`,
  'It needs an iframe, a worklet or a service worker.':
    'audio-worklet calls-left-alone iframe paint-worklet service-worker',
  'It needs several tabs.':
    'rpc-across-tabs rpc-ended-shared-worker rpc-leaving-tabs shared-worker-across-tabs',
  'It is a program that prints its result, and tests real threads of Node.': `node rpc-node
    rpc-node-busy-parent rpc-node-endings rpc-node-in-production rpc-node-output`,
  'It needs a Blob URL.': 'import-forms webworkify',
  'It needs what jsdom lacks, such as a canvas or web streams.': 'rpc-calls rpc-platform-values',
  'It has an endless loop, and Jest has one thread.': 'rpc-as-called rpc-pool',
  'It needs the garbage collector.': 'rpc-memory',
  'Its result depends on the mode. test/jest/app tests the comparison.': 'factory-comparison',
  'It is about having no plugin.': 'rpc-without-the-plugin',
};

exports.LEFT_OUT = Object.fromEntries(
  Object.entries(REASONS).flatMap(([reason, names]) =>
    names.split(/\s+/).map((name) => [name, reason]),
  ),
);
