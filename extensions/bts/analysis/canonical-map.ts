import { btsError } from '../errors';

const BRACED = String.raw`\{((?:\\.|[^\\}])*)\}`;
const RULE = new RegExp(String.raw`${BRACED}\s*:\s*${BRACED}[\s,]*`, 'suy');
/** A set in brackets, or one character. */
const PLACE = /\[((?:\\.|[^\\\]])+)\]|\\?(.)/gsu;

interface Rule {
  /** The characters that may be at each place of the original. */
  readonly places: readonly string[];
  readonly replacement: string;
}

/** A tree of the originals. A set makes a character lead to several nodes. */
interface Node {
  readonly byPlace: Map<string, Node>;
  readonly byCharacter: Map<string, Node[]>;
  /** The position of the first rule whose original ends here. */
  rule: number;
}

function unescaped(text: string): string {
  return text.replace(/\\(.)/gsu, '$1');
}

function placesOf(original: string): string[] {
  const places = [...original.matchAll(PLACE)].map(([, set, single]) => single ?? unescaped(set));
  // The guide writes the two cases of one letter without brackets.
  const [upper, lower] = places;
  return places.length === 2 && upper !== lower && upper.toLowerCase() === lower ? [upper + lower] : places;
}

function parseRules(source: string): Rule[] {
  const text = source.replace(/^[\s,]+/, '');
  const rules: Rule[] = [];
  for (RULE.lastIndex = 0; RULE.lastIndex < text.length;) {
    const rest = text.slice(RULE.lastIndex, RULE.lastIndex + 20);
    const match = RULE.exec(text);
    if (!match?.[1])
      throw btsError('BTSD0', [`entry ${rules.length + 1}, at ${rest}, is unlike {from}:{to}`]);
    rules.push({ places: placesOf(match[1]), replacement: unescaped(match[2]) });
  }
  return rules;
}

function treeOf(rules: readonly Rule[]): Node {
  const newNode = (): Node => ({ byPlace: new Map(), byCharacter: new Map(), rule: Infinity });
  const childOf = ({ byPlace, byCharacter }: Node, place: string): Node => {
    const known = byPlace.get(place);
    if (known) return known;
    const child = newNode();
    byPlace.set(place, child);
    for (const character of new Set(place))
      byCharacter.set(character, [...(byCharacter.get(character) ?? []), child]);
    return child;
  };
  const root = newNode();
  rules.forEach(({ places }, i) => {
    const end = places.reduce(childOf, root);
    end.rule = Math.min(end.rule, i);
  });
  return root;
}

/** The longest original that starts at a place, and of those the first in the map. */
function matchAt(
  root: Node,
  characters: readonly string[],
  start: number,
): { rule: number; end: number } | undefined {
  let match;
  for (let [nodes, end] = [[root], start]; nodes.length > 0 && end < characters.length;) {
    const character = characters[end++];
    nodes = nodes.flatMap(({ byCharacter }) => byCharacter.get(character) ?? []);
    const rule = nodes.reduce((first, node) => Math.min(first, node.rule), Infinity);
    if (rule < Infinity) match = { rule, end };
  }
  return match;
}

/** Makes every replacement in one pass, in a time that does not grow with the number of rules. */
export function canonicalMap(source: string): (text: string) => string {
  const rules = parseRules(source);
  if (rules.length === 0) return (text) => text;
  const root = treeOf(rules);
  return (text) => {
    const characters = [...text];
    const result: string[] = [];
    for (let i = 0; i < characters.length;) {
      const match = root.byCharacter.has(characters[i]) ? matchAt(root, characters, i) : undefined;
      result.push(match ? rules[match.rule].replacement : characters[i]);
      i = match?.end ?? i + 1;
    }
    return result.join('');
  };
}
