import { letter } from './letter';

postMessage(`${letter}:${self.name}`);
