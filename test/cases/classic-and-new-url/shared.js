onconnect = ({ ports }) => ports[0].postMessage(FOR_WORKERS && self.name);
