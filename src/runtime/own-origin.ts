/**
 * The origin of the running code. A script's own global may have replaced `origin`, and `location`
 * is wrong in a sandboxed or empty frame. Where the two differ, a Blob's URL tells the truth.
 */
export = function ownOrigin(): string {
  if (self.origin === location.origin) return self.origin;
  const url = URL.createObjectURL(new Blob());
  URL.revokeObjectURL(url);
  return new URL(url).origin;
};
