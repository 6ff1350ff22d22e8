require('./support/run-cases').runTopic('output');
