module.exports = {
  needs: ['pdfjs-dist'],
  modes: ['development'],
  // The 4.x builds of pdf.js use `require` for Node's modules behind a check.
  config: { resolve: { fallback: { fs: false, http: false, https: false, url: false } } },
  expect: { pages: 1, isRealWorker: true },
};
