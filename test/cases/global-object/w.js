import('./lazy').then(({ answer }) => postMessage(answer('lazy')));
