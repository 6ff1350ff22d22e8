onconnect = ({ ports: [port] }) => {
  port.onmessage = ({ data }) =>
    import('./double').then(({ double }) => port.postMessage([double(data), self.name]));
};
