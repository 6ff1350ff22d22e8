import { multiply } from './multiply';

addEventListener('message', ({ data }) => postMessage(multiply(data, 2)));
