onmessage = ({ data }) =>
  import(/* webpackChunkName: "double" */ './double').then(({ double }) =>
    postMessage(double(data)),
  );
