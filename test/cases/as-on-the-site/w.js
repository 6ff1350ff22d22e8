import { probe } from './probe';

self.onmessage = async () => postMessage(await probe());
self.onconnect = ({ ports: [port] }) =>
  (port.onmessage = async () => port.postMessage(await probe()));
