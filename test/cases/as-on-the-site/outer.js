const inner = new Worker('./w.js?q=1', { type: 'module' });
inner.onmessage = ({ data }) => postMessage(data);
self.onmessage = () => inner.postMessage(0);
