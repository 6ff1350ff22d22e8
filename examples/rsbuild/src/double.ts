onmessage = async ({ data }: MessageEvent<number>) => {
  const { Multiply } = await import('./maths');
  postMessage(Multiply(data, 2));
};
