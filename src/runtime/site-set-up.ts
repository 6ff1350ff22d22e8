/**
 * Takes the source of as-on-site.ts, and gives a function that writes the statement to run it. That
 * statement is the same in every tab of a site.
 */
export = function siteSetUp(asOnSite: string) {
  return (url: URL | string): string => {
    // An empty frame has no URL of its own, and one from a data URL has no site at all.
    const base = location.host || !self.document ? location.href : document.baseURI;
    const site = /^[\w-]+:\/\/[^/]*/.exec(base) || ['null://'];
    return `(${asOnSite}).apply(0,${JSON.stringify([url, site[0]])});`;
  };
};
