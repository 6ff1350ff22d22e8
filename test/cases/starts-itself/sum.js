import { startSum } from './start';

onmessage = ({ data: n }) => {
  if (n === 0) return postMessage(0);
  const next = startSum();
  next.onmessage = ({ data }) => postMessage(data + n);
  next.postMessage(n - 1);
};
