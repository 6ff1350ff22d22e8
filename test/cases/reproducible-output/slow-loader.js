// Decides which worker is built first.
module.exports = async function (source) {
  if (this.resourcePath.includes(this.slowFile))
    await new Promise((resolve) => setTimeout(resolve, 300));
  return source;
};
