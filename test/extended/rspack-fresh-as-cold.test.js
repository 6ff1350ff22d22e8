require('../support/fresh-as-cold').describeFreshness('rspack');
