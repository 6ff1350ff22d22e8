// Globals of every test page.

/** The next message from a worker, a SharedWorker or a port. */
window.reply = (worker) =>
  new Promise((resolve, reject) => {
    (worker.port ?? worker).onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => reject(new Error(event.message ?? 'the worker did not load'));
  });

window.ask = (worker, message) => {
  const answer = window.reply(worker);
  (worker.port ?? worker).postMessage(message);
  return answer;
};

/** What a promise rejects with. */
window.rejection = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`expected a rejection, got ${JSON.stringify(value)}`)),
    (error) => error,
  );

window.addEventListener(
  'error',
  (event) => (window.result ??= Promise.reject(new Error(event.message))),
);

// For plain-firefox.js, which cannot ask.
window.addEventListener('load', () =>
  Promise.resolve(window.result)
    .then(
      (value) => ({ value }),
      (error) => ({ error: String(error) }),
    )
    .then((outcome) => window.opener?.postMessage(outcome, '*')),
);
