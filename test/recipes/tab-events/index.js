import { spawn } from 'worker-webpack-plugin/rpc';

window.heard = [];
const onEvent = (event) => window.heard.push(event);

const hub = spawn(() => import('./hub'), { shared: true });
const subscription = new AbortController();
const subscribe = () => hub.subscribe(onEvent, subscription.signal);
subscribe();
addEventListener('pageshow', (event) => event.persisted && subscribe());

window.hub = hub;
