// A side effect, for which webpack would keep this on the page.
self.heavy = 'only a worker needs this';
export const double = (n) => n * 2;
