import { describe } from './library';

onmessage = ({ data }) => postMessage(describe(data));
