import { listen } from 'talker';

listen();
