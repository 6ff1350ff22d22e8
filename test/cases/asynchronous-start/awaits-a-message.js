const { data: first } = await new Promise((resolve) => (onmessage = resolve));
onmessage = ({ data }) => postMessage([first, data]);
export {};
