// The same for CRACO: `npx craco start`.
module.exports = { plugins: [{ plugin: require('worker-webpack-plugin/cra').cracoPlugin }] };
