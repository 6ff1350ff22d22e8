import './plain.scss';

const styles = require('./names.module.css');

export const title = styles.title ?? styles.default.title;
