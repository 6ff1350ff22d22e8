import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Primes } from './Primes';

window.texts = new Set();
const noteText = () => window.texts.add(document.body.textContent.trim());
new MutationObserver(noteText).observe(document.body, {
  subtree: true,
  childList: true,
  characterData: true,
});

window.root = createRoot(document.body.appendChild(document.createElement('div')));
window.show = (limit) =>
  window.root.render(
    <StrictMode>
      <Primes limit={limit} />
    </StrictMode>,
  );
window.show(10);
