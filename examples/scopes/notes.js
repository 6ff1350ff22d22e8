export const PITCH = 440;
export const COLOURS = ['#ffcf5c', '#5ce0a0', '#6aa8ff'];
