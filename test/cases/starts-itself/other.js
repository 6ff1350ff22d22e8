// Here the same module starts another worker, and not this one.
import { startSum } from './start';

const sum = startSum();
sum.onmessage = ({ data }) => postMessage(data);
onmessage = ({ data }) => sum.postMessage(data);
