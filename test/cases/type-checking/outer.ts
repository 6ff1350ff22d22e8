const inner = new Worker('./double.ts', { type: 'module' });
inner.onmessage = ({ data }) => postMessage(data);
onmessage = ({ data }) => inner.postMessage(data);

export {};
