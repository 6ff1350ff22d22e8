import { factor } from './factor';

onmessage = ({ data }: MessageEvent<number>) => postMessage(data * factor);
