onmessage = () => postMessage(typeof window === 'undefined' ? 'worker' : 'window');
