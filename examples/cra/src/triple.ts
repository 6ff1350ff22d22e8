import { Multiply } from './multiply';

onmessage = ({ data }: MessageEvent<number>) => postMessage(Multiply(data, 3));
