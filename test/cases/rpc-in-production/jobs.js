export const ping = () => 'alive';
export const crashSoon = () =>
  void setTimeout(() => {
    throw new Error('late bug');
  }, 20);
export const slip = () => void Promise.reject(new Error('stray'));
