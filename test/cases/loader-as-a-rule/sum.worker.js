class Sum {
  base = 40;
}
onmessage = ({ data }) => postMessage(new Sum().base + data);
