import { Multiply } from './maths';

onmessage = ({ data }: MessageEvent<number>) => postMessage(Multiply(data, 3));
