import Outer from './outer?worker&inline';

export const start = () => new Outer();
