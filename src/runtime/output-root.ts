/** The URL of the output folder, from that of a file which lies `depth` folders below it. */
export = function outputRoot(fileUrl: string, depth: number): string {
  const segments = fileUrl.split(/[?#]/)[0]!.split('/');
  return segments.slice(0, -1 - depth).join('/') + '/';
};
