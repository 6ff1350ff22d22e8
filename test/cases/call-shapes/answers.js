export const answersOf = (workers) =>
  Promise.all(
    Object.entries(workers).map(([name, worker]) => reply(worker).then((answer) => [name, answer])),
  ).then(Object.fromEntries);
