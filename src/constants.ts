/** Names our taps, child compilers and cache keys. */
export const NAME = 'worker-webpack-plugin';
