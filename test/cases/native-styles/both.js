export { title } from './names.module.css';
