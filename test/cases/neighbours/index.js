import { start } from './start';

window.result = reply(start());
