onmessage = ({ data }) => postMessage(data[0] + data[1]);
