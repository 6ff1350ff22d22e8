const url = new URL('./script.js', import.meta.url).href;
importScripts(url);
postMessage({ url, answer: self.answer });
