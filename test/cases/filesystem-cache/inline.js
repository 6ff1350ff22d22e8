postMessage('inline');
