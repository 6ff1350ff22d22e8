/**
 * For SharedWorkers: two Blob URLs would make two instances, while a data URL is the same in every
 * tab.
 */
export = function dataUrl(code: string): string {
  return 'data:text/javascript;charset=utf-8,' + encodeURIComponent(code);
};
