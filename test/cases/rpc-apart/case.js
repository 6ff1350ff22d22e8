// The user's own messages and handlers, on either side, neither hear nor disturb the calls.
const apart = { heardInWorker: ['ping'], heardOnPage: ['pong'], afterHandledErrors: 2 };

module.exports = {
  topic: 'remotes',
  modes: ['production'],
  expect: { dedicated: apart, shared: apart },
};
