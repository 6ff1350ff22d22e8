import { double } from './double';
import { half } from './half';
import { triple } from './triple';

onmessage = ({ data }) => postMessage([double(data), triple(data), half(data)]);
