import { used } from 'kit';

window.result = reply(used());
