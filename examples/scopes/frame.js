import { PITCH } from './notes';

document.body.textContent = `This script runs in an iframe, and imported the pitch: ${PITCH} Hz.`;
