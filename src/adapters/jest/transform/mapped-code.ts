// Code with its source map, which stays true through edits, so that failures and coverage name the
// user's lines.
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { Position } from '../../../analysis/syntax/module-syntax';
import type { Range } from '../../../analysis/syntax/text';
import type { Output } from './users-transformer';

export interface MappedCode {
  text: string;
  /** For each line of the text. */
  lines: SourceMapSegment[][];
  /** The members of the source map other than `mappings`. */
  header: object;
}

export interface Replacement {
  range: Range;
  text: string;
}

const INLINE_MAP = /\/\/# sourceMappingURL=data:[^,]*;base64,([\w+/=]+)\s*$/;
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

export function fromOutput(output: Output, file: string): MappedCode {
  const { code, map } = typeof output === 'string' ? { code: output, map: undefined } : output;
  const inline = INLINE_MAP.exec(code)?.[1];
  const given = map || (inline && Buffer.from(inline, 'base64').toString());
  const text = code.replace(INLINE_MAP, '').replace(/^(\ufeff?)#!/, '$1//');
  if (!given)
    return { text, lines: mapToItself(text), header: { version: 3, sources: [file], names: [] } };
  const { mappings, ...header } = typeof given === 'string' ? JSON.parse(given) : given;
  return { text, lines: decode(mappings), header };
}

const mapToItself = (text: string) =>
  text
    .split(LINE_BREAK)
    .map((line, row) =>
      [...line.matchAll(/\w+|\S/g)].map(({ index }): SourceMapSegment => [index, 0, row, index]),
    );

export const toOutput = ({ text, lines, header }: MappedCode) => ({
  code: text,
  map: { ...header, mappings: encode(lines) },
});

export const originalLine = ({ lines }: MappedCode, { line, column }: Position): number =>
  (lines[line - 1]?.findLast(([start]) => start <= column)?.[2] ?? line - 1) + 1;

/**
 * Puts each part on lines of its own. A string has no origin, and so does not count in coverage.
 */
export function joinLines(header: object, parts: (MappedCode | string)[]): MappedCode {
  const mapped = parts.map((part) => (typeof part === 'string' ? { text: part, lines: [] } : part));
  return {
    text: mapped.map(({ text }) => text).join('\n'),
    lines: mapped.flatMap(({ text, lines }) =>
      text.split(LINE_BREAK).map((_, row) => lines[row] ?? []),
    ),
    header,
  };
}

/** A replacement within another is dropped. */
export function replaceAll(code: MappedCode, replacements: Replacement[]): MappedCode {
  const lineStarts = [
    0,
    ...[...code.text.matchAll(LINE_BREAK)].map((match) => match.index + match[0].length),
  ];
  const marks = code.lines.flatMap((segments, row) =>
    segments.map((segment) => ({ offset: lineStarts[row]! + segment[0], segment })),
  );
  const result: MappedCode = { text: '', lines: [[]], header: code.header };
  let column = 0;
  let position = 0;
  let next = 0;

  const write = (text: string) => {
    const rows = text.split(LINE_BREAK);
    result.text += text;
    result.lines.push(...rows.slice(1).map(() => []));
    column = (rows.length > 1 ? 0 : column) + rows.at(-1)!.length;
  };
  const copyUpTo = (end: number) => {
    for (; next < marks.length && marks[next]!.offset <= end; next++) {
      const { offset, segment } = marks[next]!;
      if (offset < position) continue;
      write(code.text.slice(position, offset));
      position = offset;
      result.lines.at(-1)!.push([column, ...segment.slice(1)] as SourceMapSegment);
    }
    write(code.text.slice(position, end));
  };

  const isInsertion = ({ range }: Replacement) => Number(range[0] === range[1]);
  const inOrder = replacements.toSorted(
    (a, b) => a.range[0] - b.range[0] || isInsertion(b) - isInsertion(a) || b.range[1] - a.range[1],
  );
  for (const { range, text } of inOrder) {
    if (range[0] < position) continue;
    copyUpTo(range[0]);
    write(text);
    position = range[1];
  }
  copyUpTo(code.text.length);
  return result;
}
