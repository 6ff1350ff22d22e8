await new Promise((resolve) => setTimeout(resolve, 20));
onmessage = ({ data }) => postMessage(data);
