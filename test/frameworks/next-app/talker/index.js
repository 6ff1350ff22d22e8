export const answer = () =>
  new Promise((resolve) => {
    new Worker('./worker.js', { type: 'module' }).onmessage = ({ data }) => resolve(data);
  });
