import type { Execution } from '../../server/statements/execution';
import type { Plannable } from '../../server/statements/plan';

/** The word that a statement begins with, in lower case. */
export function verbOf(node: Plannable): string {
  if (node.kind === 'internal') return 'execute';
  return (node.kind === 'physical' ? node.command : node.kind).split(/[ -]/)[0];
}

/** The verb of the nearest statement that someone wrote, since the server runs casts and the like as statements too. */
export function callingVerb({ statement: { node }, parent }: Execution): string {
  return node.kind === 'internal' && parent ? callingVerb(parent) : verbOf(node);
}
