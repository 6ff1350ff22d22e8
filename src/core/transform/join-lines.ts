import { encodedMap, FlattenMap, type SectionedSourceMap } from '@jridgewell/trace-mapping';
import type { MappedText } from './mapped-text';

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/**
 * Puts each part on lines of its own. A string has no origin, and so does not count in coverage.
 */
export function joinLines(parts: (MappedText | string)[]): MappedText {
  const texts = parts.map((part) => (typeof part === 'string' ? part : part.text));
  const sections: SectionedSourceMap['sections'] = [];
  let line = 0;
  parts.forEach((part, index) => {
    if (typeof part !== 'string') sections.push({ offset: { line, column: 0 }, map: part.map });
    line += texts[index]!.split(LINE_BREAK).length;
  });
  return { text: texts.join('\n'), map: flatten(sections) };
}

function flatten(sections: SectionedSourceMap['sections']): MappedText['map'] {
  const [only, other] = sections;
  if (other) return encodedMap(new FlattenMap({ version: 3, sections }));
  // Most modules are only wrapped, and decoding their maps would cost more than all else.
  const map = only!.map as MappedText['map'];
  return { ...map, mappings: ';'.repeat(only!.offset.line) + map.mappings };
}
