import { describe } from './library';

onconnect = ({ ports }) => ports[0].postMessage(describe('shared'));
