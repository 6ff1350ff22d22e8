require('./support/fresh-as-cold').describeFreshness('newest');
