require('./support/run-cases').runTopic('delivery');
