import { relay } from './relay';

relay('pong', () => new Worker('./ping.js', { type: 'module' }));
