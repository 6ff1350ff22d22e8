import { triple } from './triple.wasm';

onconnect = ({ ports }) => ports[0].postMessage(triple(14));
