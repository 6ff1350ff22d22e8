new Worker(new URL('./inner.js', import.meta.url)).onmessage = ({ data }) => postMessage(data + 1);
