#!/usr/bin/env bash
# Runs the tests on every bundler, browser and runtime. Each gets what can differ there, or with
# TEST_ALL_RUNS=1 everything. It needs Firefox, WebKitGTK's driver, xvfb-run and micromamba.
set -euo pipefail
cd "$(dirname "$0")/.."

topics='test/(calls|configs|delivery|diagnostics|factories|output|rebuilds|remotes)\.test'

npm test
npm run test:extended
npm run test:frameworks

TEST_BROWSER=firefox npm run jest -- "$topics" test/examples
TEST_BROWSER=webkit xvfb-run -a npm run jest -- "$topics"

newest_node=$(mktemp -d)/node
micromamba create --yes --quiet --override-channels --channel conda-forge --prefix "$newest_node" nodejs deno
# The Bun of conda-forge crashes as it exits after web workers, so this one is from its makers.
npm install --silent --prefix "$newest_node/bun" bun
export PATH="$newest_node/bin:$newest_node/bun/node_modules/.bin:$PATH"
node --version
export TEST_ALL_RUNS=1
npm run jest -- "$topics" --testNamePattern '^(node|rpc-node|universal)|on Node'
TEST_RUNTIMES=1 npm run jest -- "$topics" --testNamePattern 'for the runtime'
npm run jest -- test/package.test.js test/jest.test.js
# Vitest 5 runs on no older Node.
npm run jest -- --config test/frameworks/jest.config.js vitest
