import { value } from 'aliased';
import build from 'dual';
import settings from 'settings';

export const facts = [
  WHERE,
  BOTH,
  typeof window,
  build,
  typeof settings.parse,
  PROVIDED,
  value,
  Boolean(import.meta.webpackHot),
];
