import { listen } from './listen';

await new Promise((resolve) => setTimeout(resolve, 20));
listen();
