import './listens-early';
import { triple } from './triple.wasm';

await new Promise((resolve) => setTimeout(resolve, 20));
const got = [];
onmessage = ({ data, ports }) => {
  got.push(triple(data));
  ports[0]?.postMessage(got);
};
