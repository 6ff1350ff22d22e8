const heard = [];
let handled = 0;

/** Like a library that takes every message for a command of its own, and answers it. */
function listenOn(end) {
  end.onmessage = ({ data }) => {
    heard.push(data);
    end.postMessage('pong');
  };
}
if ('onconnect' in self) self.onconnect = ({ ports: [port] }) => listenOn(port);
else listenOn(self);

self.addEventListener(
  'error',
  (event) => event.message.includes('first') && event.preventDefault(),
);
self.onerror = (message) => {
  handled++;
  return message.includes('second');
};

export const getHeard = () => heard;
export const slip = (text) =>
  new Promise((resolve) =>
    setTimeout(() => {
      setTimeout(resolve, 50, handled + 1);
      throw new Error(text);
    }),
  );
