onmessage = ({ data: [id, a, b] }) => postMessage([id, a + b]);
