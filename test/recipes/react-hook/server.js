import { renderToString } from 'react-dom/server';
import { Primes } from './Primes';

let threads = 0;
process.on('worker', () => threads++);
const html = renderToString(<Primes limit={10} />);
setImmediate(() => console.log(JSON.stringify({ html, threads })));
