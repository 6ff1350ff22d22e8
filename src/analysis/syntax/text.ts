import type { Range } from '../../webpack/types';

export const contains = ([start, end]: Range, [innerStart, innerEnd]: Range): boolean =>
  start <= innerStart && innerEnd <= end;

/** Spaces in place of the text, line breaks kept, so that all else keeps its line and column. */
export const blank = (text: string): string => text.replace(/[^\n\r\u2028\u2029]/g, ' ');
