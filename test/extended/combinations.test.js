require('../support/combinations').describeCombinations('newest');
