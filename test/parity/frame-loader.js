// Breaks any code that it was not meant for, such as ours.
module.exports = (text) =>
  /__worker_|worker-webpack-plugin:/.test(text) ? 'throw new Error("not for us")' : text;
