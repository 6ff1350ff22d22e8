enum Factor {
  Two = 2,
}

onmessage = ({ data }: MessageEvent<number>) => {
  postMessage(data * Factor.Two);
};
