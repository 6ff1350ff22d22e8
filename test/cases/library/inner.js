import('./answer').then(({ answer }) => postMessage(answer));
