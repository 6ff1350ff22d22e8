import Doubler from './w?worker&inline';

const worker = new Doubler();
worker.onmessage = ({ data }) => (document.title = `content ${data}`);
worker.postMessage(1);
