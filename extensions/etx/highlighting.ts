import { udr, type RoutineDefinition } from 'datablade-sdk';
import type { MI_LO_HANDLE } from 'datablade-sdk/mi';
import { newObject, readObject } from '../text-index/server-text';
import { indexNamed } from './access-method';
import { visitWords } from './character-sets';
import { parseClue } from './clue';
import { DOCUMENT_TYPES, textOf, type Document } from './documents';
import { etxError } from './errors';
import { partsOf, REQUEST_TYPES, type Request } from './requests';

/** An etx_HiliteType. */
interface Hilite {
  readonly vec_offset: MI_LO_HANDLE | null;
  readonly viewer_doc: MI_LO_HANDLE | null;
}

/** Marks every word that matches one of the clue's, whether or not it is part of a phrase. */
function highlight(document: Document, indexName: string, clue: string, tuning: string): Hilite {
  const index = indexNamed(indexName);
  const text = textOf(document);
  const { words } = parseClue(clue, tuning, index.settings);
  const pairs: number[] = [];
  visitWords(index.settings.characters, text, (word, offset) => {
    if (words.some(({ spellings, resembles }) => spellings.includes(word) || resembles?.(word)))
      pairs.push(offset, word.length);
  });
  return { vec_offset: newObject(pairs.join(' ')), viewer_doc: newObject(text) };
}

function searchIn(result: unknown): [index: string, clue: string, tuning: string] {
  try {
    const parts: unknown = JSON.parse((result as { hilite_info: string }).hilite_info);
    if (Array.isArray(parts) && parts.length === 3 && parts.every((part) => typeof part === 'string'))
      return parts as [string, string, string];
  } catch {
    // The message below says it better.
  }
  throw etxError(
    'etx_GetHilite takes the statement-local variable of etx_contains.',
    'That has room for a clue of about 32,000 bytes.',
  );
}

function view({ vec_offset, viewer_doc }: Hilite, prefix: string, suffix: string): string | null {
  if (viewer_doc === null) return null;
  const characters = [...readObject(viewer_doc)];
  const numbers = ((vec_offset && readObject(vec_offset).match(/\S+/g)) ?? []).map(Number);
  const slice = (start: number, end?: number): string => characters.slice(start, end).join('');
  let [result, copied] = ['', 0];
  for (let i = 0; i < numbers.length; i += 2) {
    const [start, end] = [numbers[i], numbers[i] + numbers[i + 1]];
    if (!(copied <= start && start <= end && end <= characters.length))
      throw etxError(
        `pair ${i / 2 + 1} of vec_offset is not an offset and a length in viewer_doc, in order.`,
      );
    result += slice(copied, start) + prefix + slice(start, end) + suffix;
    copied = end;
  }
  return result + slice(copied);
}

export const HIGHLIGHTING_ROUTINES: readonly RoutineDefinition[] = [
  ...DOCUMENT_TYPES.flatMap((type) => [
    udr(
      'etx_gethilite',
      { params: [type, 'etx_returntype'], returns: 'etx_hilitetype' },
      (document, result) => highlight(document as Document, ...searchIn(result)),
    ),
    ...REQUEST_TYPES.map((request) =>
      udr(
        'etx_hilitedoc',
        { params: [type, 'lvarchar', request], returns: 'etx_hilitetype' },
        (document, index, clue) => highlight(document as Document, index, ...partsOf(clue as Request)),
      ),
    ),
  ]),
  udr(
    'etx_viewhilite',
    { params: ['etx_hilitetype', 'lvarchar', 'lvarchar'], returns: 'lvarchar(32739)' },
    (hilite, prefix, suffix) => view(hilite as Hilite, prefix, suffix),
  ),
];
