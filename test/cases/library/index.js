const { start } = require('./published.js');

let blobs = 0;
const create = URL.createObjectURL;
URL.createObjectURL = (blob) => (blobs++, create(blob));
window.result = Promise.all([start(), start()].map(reply)).then((answers) => ({ answers, blobs }));
