postMessage('other');
