export function relay(name, startNext) {
  onmessage = ({ data: left }) => {
    if (left === 0) return postMessage(name);
    const next = startNext();
    next.onmessage = ({ data }) => postMessage(`${name} ${data}`);
    next.postMessage(left - 1);
  };
}
