import type { Growth } from './fields';

/** A comment, or an entity whose text is in the document. One with SYSTEM or PUBLIC does not match. */
const DECLARATION = /<!--.*?(?:-->|$)|<!ENTITY\s+([^\s%<]+)\s+(?:"([^"<]*)"|'([^'<]*)')/gs;
const REFERENCE = /&([^\s&;]+);/g;
const MAX_DEPTH = 20;

function characterOf(reference: string): string | undefined {
  const code = /^#(\d+|x[\da-fA-F]+)$/.test(reference) ? Number(`0${reference.slice(1)}`) : NaN;
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/**
 * Adds a DOCTYPE's entities to a parser's table. Each is worked out when it is used, and is `undefined` if it needs
 * itself or one that is not in the table.
 */
export function declareEntities(
  doctype: string,
  table: Record<string, string | undefined>,
  growth: Growth,
): void {
  let depth = 0;

  function expanded(text: string): string | undefined {
    if (depth === MAX_DEPTH) return undefined;
    growth.add(text.length);
    depth++;
    // Split puts the names at the odd places.
    const parts: (string | undefined)[] = text.split(REFERENCE);
    const isWhole = parts.every(
      (part = '', i) => i % 2 === 0 || (parts[i] = characterOf(part) ?? table[part]) !== undefined,
    );
    depth--;
    return isWhole ? parts.join('') : undefined;
  }

  for (const [, name, double, single] of doctype.matchAll(DECLARATION))
    if (name && !(name in table))
      Object.defineProperty(table, name, { get: () => expanded(double ?? single) });
}
