module.exports = (scope) =>
  scope.addEventListener('message', ({ data }) => scope.postMessage(data * 2));
