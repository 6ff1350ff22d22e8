postMessage('never started');
