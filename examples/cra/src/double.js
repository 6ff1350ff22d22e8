onmessage = async ({ data }) => {
  const { Multiply } = await import('./multiply');
  postMessage(Multiply(data, 2));
};
