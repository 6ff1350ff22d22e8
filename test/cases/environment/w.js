import { facts } from './facts';

postMessage(facts);
