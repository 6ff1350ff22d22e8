let connections = 0;
self.onconnect = ({ ports: [port] }) => port.postMessage(++connections);
