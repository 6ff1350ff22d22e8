const work = require('webworkify-webpack');

window.result = ask(work(require.resolve('./w.js')), 1);
