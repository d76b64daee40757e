import { accessMethod, udr, type RoutineDefinition, type VirtualIndex } from 'datablade-sdk';
import { baseType } from '../text-index/key-types';
import { textOf as decode } from '../code-set';
import { parseClue } from './clue';
import { mrData, textOf, type Document } from './documents';
import { etxError } from './errors';
import { EtxIndex } from './etx-index';
import { partsOf, REQUEST_TYPES, type Request } from './requests';
import { search } from './search';
import { settingsOf, type Settings } from './settings';

/** By the type of the column. */
const OPERATOR_CLASSES = new Map([
  ['lvarchar', 'etx_lvarc_ops'],
  ['char', 'etx_char_ops'],
  ['varchar', 'etx_varc_ops'],
  ['clob', 'etx_clob_ops'],
  ['blob', 'etx_blob_ops'],
  ['ifxdocdesc', 'etx_doc_ops'],
  [mrData.name, 'etx_mrd_ops'],
]);

/** The server calls it only when no index can answer. */
function withoutIndex(): never {
  throw etxError('etx_contains has to be in a WHERE clause, on a column that has an etx index.');
}

export const CONTAINS_ROUTINES: readonly RoutineDefinition[] = [...OPERATOR_CLASSES.keys()].flatMap((type) =>
  REQUEST_TYPES.flatMap((request) => [
    udr('etx_contains', { params: [type, request], returns: 'boolean' }, withoutIndex),
    udr('etx_contains', { params: [type, request, 'out etx_returntype'], returns: 'boolean' }, withoutIndex),
  ]),
);

function checkKeys({ keys, unique, cluster }: VirtualIndex): void {
  if (unique || cluster) throw etxError('an index cannot be UNIQUE or CLUSTER.');
  if (keys.length > 1) throw etxError('an index is on one column.');
  const [{ name, type, operatorClass }] = keys;
  const own = OPERATOR_CLASSES.get(baseType(type));
  if (own === undefined) throw etxError(`a column of type ${type} cannot be indexed.`);
  if (own !== operatorClass) throw etxError(`the operator class for ${name} is ${own}.`);
}

export const method = accessMethod<EtxIndex, [Document | null], Request, Settings>('etx', {
  kind: 'secondary',
  // So that the refusal is the blade's own.
  unique: true,
  // A document is analyzed in full before any of it is added.
  atomic: true,
  // By name, so that a new overload changes no class that a stored index has.
  operatorClasses: Object.fromEntries(
    [...OPERATOR_CLASSES.values()].map((name) => [name, { strategies: ['etx_contains'] }]),
  ),
  configure(index) {
    checkKeys(index);
    return settingsOf(index.parameters);
  },
  create: ({ name, keys }, settings) => new EtxIndex(name, keys[0].operatorClass, settings),
  insert(index, rowid, [value]) {
    if (value === null) return;
    // A BLOB key comes as its bytes, and not as its handle.
    const isBytes = index.operatorClass === OPERATOR_CLASSES.get('blob');
    index.insert(rowid, isBytes ? decode(value as Uint8Array) : textOf(value));
  },
  delete: (index, rowid) => index.terms.delete(rowid),
  search(index, { value }) {
    const [clue, tuning] = partsOf(value);
    // With these, etx_GetHilite does what etx_HiliteDoc does.
    const hilite_info = JSON.stringify([index.name, clue, tuning]);
    return search(index, parseClue(clue, tuning, index.settings)).map(({ rowid, score }) => ({
      rowid,
      output: { score, hilite_info },
    }));
  },
});

export function indexNamed(name: string): EtxIndex {
  const index = method.stateOf(name.trim());
  if (!index) throw etxError(`there is no etx index named ${name}.`);
  return index;
}
