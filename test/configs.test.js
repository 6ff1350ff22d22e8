require('./support/run-cases').runTopic('configs');
