import url from 'worker!./frame';
import inlineUrl from 'worker?inline!./frame';

function inFrame(source) {
  const frame = document.createElement('iframe');
  frame.srcdoc = `<body><script src="${source}"></script>`;
  document.body.append(frame);
  return new Promise((resolve) =>
    addEventListener(
      'message',
      (event) => event.source === frame.contentWindow && resolve(event.data),
    ),
  );
}

// As a library would start it: from a script of its own.
const wrapper = URL.createObjectURL(new Blob([`importScripts('${url}')`]));
window.result = Promise.all([inFrame(url), inFrame(inlineUrl), reply(new Worker(wrapper))]);
