const inner = new Worker('./w.js', { type: 'module' });
inner.onmessage = ({ data }) => postMessage(data);
onmessage = ({ data }) => inner.postMessage(data);
