import('./shape.js').then(({ Shape }) => postMessage(Shape()));
