export const answer = (which) => `${which} part` === 'lazy part' && 42;
