export const ping = () => 'never served';
