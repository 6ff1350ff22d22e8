let rate = 0;
export const setRate = (given) => void (rate = given);
export const gross = (net) => net + rate;
export const who = () => globalThis.name ?? 'jobs';
export const crash = () =>
  new Promise(() =>
    setTimeout(() => {
      throw new Error('late bug');
    }),
  );
