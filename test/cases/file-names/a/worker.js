import(/* webpackChunkName: "part" */ './part').then((part) => postMessage(part.default));
