addEventListener('connect', (event) => (event as MessageEvent).ports[0].postMessage('shared'));
