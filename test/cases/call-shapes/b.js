postMessage('b');
