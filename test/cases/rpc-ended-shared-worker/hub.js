export const ping = () => 'pong';
export const never = () => new Promise(() => {});
