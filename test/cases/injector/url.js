export default '/res/injector.js';
