const { MAIN_SELECTION, runCases } = require('./support/run-cases');

runCases('newest', { selection: MAIN_SELECTION, half: 1 });
