import { answers } from './built/js/main.mjs';

window.result = answers();
