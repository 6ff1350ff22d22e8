export const half = () => 'from __mocks__';
