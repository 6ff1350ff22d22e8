require('./support/run-cases').runTopic('remotes');
