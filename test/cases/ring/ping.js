import { relay } from './relay';

relay('ping', () => new Worker('./pong.js', { type: 'module' }));
