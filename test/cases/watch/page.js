export const edited = false;
