import { double } from '@/double';

onmessage = ({ data }) => postMessage(double(data));
