window.result = new Promise(
  (resolve) => (navigator.serviceWorker.oncontrollerchange = resolve),
).then(async () => [
  new URL(navigator.serviceWorker.controller.scriptURL).pathname,
  await (await fetch('/ping')).text(),
]);
