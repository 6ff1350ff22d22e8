export const ping = () => 'second time';
