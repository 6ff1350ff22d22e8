require('./support/run-cases').runTopic('rebuilds');
