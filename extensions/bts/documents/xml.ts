import type * as Saxes from 'saxes';
import { btsError } from '../errors';
import type { XmlSettings } from '../settings';
import { declareEntities } from './entities';
import { Growth, type Extract } from './fields';

interface Element {
  /** Its own name alone, after a slash, unless paths are indexed. */
  readonly path: string;
  readonly field: string | undefined;
  /** How many pieces of text came before it. */
  readonly start: number;
}

/** A comment, a processing instruction, or the start of anything else. */
const MARKUP = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|(<!DOCTYPE|<)/gs;
const MAX_DEPTH = 1000;

let saxes: typeof Saxes | undefined;

function hasProlog(text: string): boolean {
  if (/^<\?xml\s/.test(text)) return true;
  for (const [, start] of text.matchAll(MARKUP)) if (start) return start !== '<';
  return false;
}

function newParser(text: string, growth: Growth): Saxes.SaxesParser {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few indexes need it
  saxes ??= require('saxes') as typeof Saxes;
  // Text without a prolog may have several roots, as the guide's fragments do.
  const parser = new saxes.SaxesParser({ fragment: !hasProlog(text) });
  parser.on('error', ({ message }) => {
    const advice =
      'An entity has to be declared in the document, with no tags and no reference to itself. An external one is never read.';
    throw btsError('BTSE0', [message], message.includes('undefined entity') ? advice : undefined);
  });
  parser.on('doctype', (doctype) => declareEntities(doctype, parser.ENTITIES, growth));
  return parser;
}

/** The first of the listed names that a path ends in. One that starts with a slash has to be all of it. */
function listed({ names }: XmlSettings, path: string): string | undefined {
  return names.find((name) =>
    name.startsWith('/') ? path === name : path.endsWith(name.startsWith('@') ? name : `/${name}`),
  );
}

export function extractXml(document: string, settings: XmlSettings): Extract {
  const { allTags, allAttributes, paths, namespaces, subtagText } = settings;
  const nameOf = (name: string): string => (namespaces ? name : name.slice(name.indexOf(':') + 1));
  const fields: [string, string][] = [];
  const pieces: string[] = [];
  const open: Element[] = [];
  const growth = new Growth(document.length, (problem) => btsError('BTSE0', [problem]));
  let pending = '';

  function add(field: string, text: string): void {
    growth.addField(field);
    growth.add(text.length);
    fields.push([field, text]);
  }

  function endPiece(): void {
    const [text, field] = [pending.trim(), open.at(-1)?.field];
    pending = '';
    if (text === '') return;
    pieces.push(text);
    if (field !== undefined && !subtagText) add(field, text);
  }

  const text = document.trim();
  const parser = newParser(text, growth);
  parser.on('text', (more) => (pending += more));
  parser.on('cdata', (more) => (pending += more));
  parser.on('opentag', (tag) => {
    endPiece();
    if (open.length === MAX_DEPTH) parser.fail(`tags nest more than ${MAX_DEPTH} deep.`);
    const name = nameOf(tag.name);
    const path = growth.checkedPath(`${(paths && open.at(-1)?.path) || ''}/${name}`);
    const field = allTags ? (paths ? path : name) : listed(settings, path);
    open.push({ path, field, start: pieces.length });
    for (const [written, value] of Object.entries(tag.attributes as Record<string, string>)) {
      if (/^xmlns(:|$)/.test(written)) continue;
      const attribute = `@${nameOf(written)}`;
      const own = allAttributes ? (paths ? path : '') + attribute : listed(settings, path + attribute);
      if (own !== undefined) add(own, value);
    }
  });
  parser.on('closetag', () => {
    endPiece();
    const { field, start } = open.pop() ?? {};
    if (field !== undefined && subtagText) add(field, pieces.slice(start).join(' '));
  });
  parser.write(text).close();
  endPiece();
  return {
    fields,
    contents: { none: undefined, all: document, values: pieces.join(' ') }[settings.contents],
  };
}
