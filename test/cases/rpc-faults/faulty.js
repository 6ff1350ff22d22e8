export const crash = () =>
  new Promise(() =>
    setTimeout(() => {
      throw new Error('boom');
    }),
  );
export const quit = () => new Promise(() => self.close());
