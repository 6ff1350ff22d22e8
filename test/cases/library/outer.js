/*! @license Outer */
new Worker('./inner.js', { type: 'module' }).onmessage = ({ data }) => postMessage(data);
