import Relay from 'worker-loader!./relay';

window.result = reply(new Relay());
