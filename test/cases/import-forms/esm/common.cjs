require('../w.js');
