onmessage = () => {
  throw new RangeError('thrown in a worker');
};
