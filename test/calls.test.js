require('./support/run-cases').runTopic('calls');
