require('../support/combinations').describeCombinations('rspack');
