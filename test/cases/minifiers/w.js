/*! @license of the worker */
onmessage = (longLocalName) => postMessage(longLocalName.data * 2);
