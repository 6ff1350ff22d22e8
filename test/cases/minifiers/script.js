// Emitted as it is, by the page and by the worker.
self.answer = 21 * 2;
