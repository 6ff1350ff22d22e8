onmessage = ({ data }) => import('./double.js').then(({ double }) => postMessage(double(data)));
