const Named = require('worker-webpack-plugin/worker-loader?{"esModule":false,"worker":{"type":"SharedWorker","options":{"name":"from the options"}}}!./named.js');

window.result = reply(new Named());
