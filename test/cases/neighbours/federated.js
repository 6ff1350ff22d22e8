window.result = import('itself/start').then(({ start }) => reply(start()));
