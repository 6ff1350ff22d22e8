import('./shared').then(({ other }) => postMessage(other('b')));
