require('./support/run-cases').runTopic('diagnostics');
