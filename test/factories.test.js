require('./support/run-cases').runTopic('factories');
