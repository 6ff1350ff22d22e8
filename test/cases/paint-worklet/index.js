import { colour } from './colour';

const frame = () => new Promise(requestAnimationFrame);
window.result = CSS.paintWorklet.addModule('./painter.js').then(() => {
  document.body.innerHTML = ['paint(flat)', colour]
    .map((background) => `<div style="height:9px;background:${background}"></div>`)
    .join('');
  return frame().then(frame);
});
