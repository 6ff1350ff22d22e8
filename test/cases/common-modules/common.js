export { first, second } from './words';
export const load = () => import('./lazy').then(({ word }) => word);
