import { editDistance } from '../../common/edit-distance';

/** How many characters have to be added, dropped or changed. One swap of neighbours counts as one step. */
function distance(a: string, b: string): number {
  const at = [...a].findIndex((character, i) => character !== b[i]);
  const swapped = at < 0 ? a : a.slice(0, at) + a.charAt(at + 1) + a[at] + a.slice(at + 2);
  return Math.min(editDistance(a, b), 1 + editDistance(swapped, b));
}

/** The name that was most likely meant, if one is close enough to be a slip. Case costs nothing. */
export function nearMiss(name: string, known: Iterable<string>): string | undefined {
  let [best, least]: [string | undefined, number] = [undefined, name.length < 8 ? 2 : 3];
  for (const candidate of known) {
    const steps = distance(name.toLowerCase(), candidate.toLowerCase());
    if (steps < least) [best, least] = [candidate, steps];
  }
  return best;
}
