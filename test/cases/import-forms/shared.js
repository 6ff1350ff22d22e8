onconnect = ({ ports }) => ports[0].postMessage(self.name);
