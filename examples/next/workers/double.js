onmessage = async ({ data }) => {
  const { multiply } = await import('./multiply');
  postMessage(multiply(data, 2));
};
