/**
 * A stack trace is the only witness that works alike in a document, a worklet and another library's
 * worker.
 */
export = function runningScriptUrl(): string {
  const frame = /([\w-]+:\/\/\S+?):\d+:\d+/.exec(new Error().stack || '');
  return frame ? frame[1]! : typeof location === 'object' ? location.href : '/';
};
