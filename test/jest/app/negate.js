module.exports = (self) => self.addEventListener('message', ({ data }) => self.postMessage(-data));
