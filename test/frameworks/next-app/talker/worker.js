postMessage('package');
