onmessage = ({ data }: MessageEvent<number>) => postMessage(data * data);
export {};
