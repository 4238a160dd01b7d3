import { XMLParser } from 'fast-xml-parser';
import { InputError } from '../../errors';

/** Attributes start with `$`, and the text is `_`. */
export type Element = { [attribute: `$${string}`]: string | undefined } & {
  [tag in 'c' | 'f' | 'is' | 'r' | 't' | 'v' | 'xf']?: Element[];
} & { _?: string };

const PREDEFINED: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Only XML's own escapes; an entity that a file declares stays as it is written. */
function unescape(_: string, text: string): string {
  return text.replace(
    /&(?:(lt|gt|amp|quot|apos)|#(x[\da-f]{1,5}|\d{1,6}));/gi,
    (found, name, code) =>
      name ? (PREDEFINED[name] ?? found) : String.fromCodePoint(Number(`0${code}`)),
  );
}

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '$',
  textNodeName: '_',
  alwaysCreateTextNode: true,
  removeNSPrefix: true,
  processEntities: false,
  parseTagValue: false,
  trimValues: false,
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
  tagValueProcessor: unescape,
  attributeValueProcessor: unescape,
});

/** Each element of one name, parsed on its own, so that a long worksheet is never one tree. */
export function* elementsOf(
  xml: string,
  tag: string,
  source: string,
): Generator<Element, void, void> {
  const damaged = () => new InputError(source, `the workbook is damaged, at an element <${tag}>`);
  const opening = new RegExp(
    `<((?:\\w{1,20}:)?${tag})(?=[\\s/>])(?:[^<>"]|"[^<"]*"){0,2000}>`,
    'g',
  );
  for (let found = opening.exec(xml); found; found = opening.exec(xml)) {
    if (!found[0].endsWith('/>')) {
      const closing = xml.indexOf(`</${found[1]}>`, found.index);
      if (closing < 0) throw damaged();
      opening.lastIndex = closing + found[1].length + 3;
    }
    let element: Element;
    try {
      element = parser.parse(xml.slice(found.index, opening.lastIndex))[tag][0];
    } catch {
      throw damaged();
    }
    yield element;
  }
}

/** The text of a string item, which comes in runs where part of it is formatted. */
export function textOf(item: Element): string {
  return [item, ...(item.r ?? [])].map((run) => run.t?.[0]._ ?? '').join('');
}
