import '../w.js';
