let total = 0;
onconnect = ({ ports: [port] }) =>
  (port.onmessage = ({ data }) => port.postMessage((total += data)));
