import { createApp, h, ref } from 'vue';
import Square from './Square.vue';

window.n = ref(3);
window.app = createApp(() => h(Square, { n: window.n.value }));
window.app.mount(document.body.appendChild(document.createElement('div')));
