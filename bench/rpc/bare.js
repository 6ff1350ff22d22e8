onmessage = ({ data: [id, a, b] }) => postMessage([id, b === undefined ? a : a + b]);
