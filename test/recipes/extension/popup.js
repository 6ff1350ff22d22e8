const worker = new Worker('./w.js', { type: 'module' });
worker.onmessage = ({ data }) => (document.title = `popup ${data}`);
worker.postMessage(2);
