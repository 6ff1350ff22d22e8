onmessage = async ({ data }) =>
  postMessage((await import('./double.js')).double(self.name === 'named' ? 1 : data));
