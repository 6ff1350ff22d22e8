import { start } from './start';

start().onmessage = ({ data }) => postMessage(data);
