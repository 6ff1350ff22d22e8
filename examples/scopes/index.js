import frameUrl from 'worker!./frame';

document.querySelector('iframe').srcdoc = `<body><script src="${frameUrl}"></script>`;

if (CSS.paintWorklet) CSS.paintWorklet.addModule('./stripes.js');
else document.querySelector('#painted').textContent = 'This browser has no paint worklets.';

document.querySelector('button').onclick = async () => {
  const recorder = new OfflineAudioContext(1, 22050, 44100);
  await recorder.audioWorklet.addModule('./tone.js');
  const tone = new AudioWorkletNode(recorder, 'tone');
  tone.port.onmessage = ({ data }) => (document.querySelector('output').value = data);
  tone.connect(recorder.destination);

  const speakers = new AudioContext();
  const player = new AudioBufferSourceNode(speakers, { buffer: await recorder.startRendering() });
  player.connect(speakers.destination);
  player.onended = () => speakers.close();
  player.start();
};
