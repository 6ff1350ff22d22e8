import { factor } from './slow-factor';

const offset = await Promise.resolve(1);
onmessage = ({ data }) => postMessage(data * factor + offset);
