const fs = require('node:fs');
const path = require('node:path');
const { findMessages } = require('../support/messages');

/**
 * Strings of the source that read like a message, and are only a part of one, a label or a list.
 */
const NOT_MESSAGES = [
  /^(an inline worker has|plugins apply to|shared chunks have|a shared chunk has)/,
  /^(If that is as intended|Pass its value instead|the factory on line|belongs to the code|is a variable of)/,
  /^(worker public path|Circular dependency between|a module's loaders|a hook's list|A URL object needs)/,
  /^(Module not found|Remove it, and|Put those plugins|Start the entry's file|… Break the ring|It closes where)/,
  /^(An inline worker|A service worker|A script for any scope|Naming the file|Starting a worker as|An import of a worker by|A loader in a request)/,
  /^(For a worker, import|in browser mode|in the pool|Leave this plugin out|Use the pool|Turn that on)/,
  /^(…import … from|window document|a … of …$|an array of …$|Add the plugin\.$|\(\/\* istanbul)/,
];

const page = fs.readFileSync(path.join(__dirname, '../../docs/troubleshooting.md'), 'utf8');
const phrases = [...page.matchAll(/(?<=^\| |, )_(.+?)_/gm)].map(([, phrase]) => phrase);
const messages = findMessages();

test('every message of the source is on the page', () => {
  const unlisted = messages.filter(
    (message) => !phrases.some((phrase) => message.includes(phrase)),
  );
  expect(
    unlisted.filter((message) => !NOT_MESSAGES.some((pattern) => pattern.test(message))),
  ).toEqual([]);
});

test('every message on the page is in the source', () => {
  expect(phrases.length).toBeGreaterThan(0);
  expect(phrases.filter((phrase) => !messages.some((message) => message.includes(phrase)))).toEqual(
    [],
  );
});
