import { half } from '@/half';

onmessage = ({ data }: MessageEvent<number>) => postMessage(half(data));
