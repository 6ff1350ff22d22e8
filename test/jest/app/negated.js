onmessage = ({ data }) => postMessage(-data);
