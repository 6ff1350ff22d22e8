onmessage = ({ data }) => import('./double').then(({ double }) => postMessage(double(data) + 1));
