import url from 'worker!./processor';

async function render(add) {
  const audio = new OfflineAudioContext(1, 128, 44100);
  await add(audio);
  const node = new AudioWorkletNode(audio, 'level');
  node.connect(audio.destination);
  const asset = reply(node);
  const [level] = (await audio.startRendering()).getChannelData(0);
  return [level, (await (await fetch(await asset)).text()).trim()];
}
window.result = Promise.all([
  render((audio) => audio.audioWorklet.addModule(url)),
  render((audio) => audio.audioWorklet?.addModule('./processor.js')),
]);
