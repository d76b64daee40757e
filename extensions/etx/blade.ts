import { defineBlade, procedure } from 'datablade-sdk';
import { lld } from 'datablade-sdk/lld';
import { release } from '../release';
import { CONTAINS_ROUTINES, indexNamed, method } from './access-method';
import { DESCRIPTOR_SQL, DOCUMENT_ROUTINES, FILE_CAST_SQL } from './documents';
import { FILTERING_ROUTINES } from './filtering';
import { HIGHLIGHTING_ROUTINES } from './highlighting';
import { LIST_ROUTINES, LISTS_SQL } from './lists';

export const blade = defineBlade({
  name: 'etx',
  requires: [lld],
  sql: {
    before: `CREATE ROW TYPE etx_returntype (score REAL, hilite_info LVARCHAR(32000));
CREATE ROW TYPE etx_hilitetype (vec_offset CLOB, viewer_doc CLOB);
${DESCRIPTOR_SQL}
${LISTS_SQL}`,
    after: FILE_CAST_SQL,
  },
  routines: [
    ...CONTAINS_ROUTINES,
    method,
    ...DOCUMENT_ROUTINES,
    ...HIGHLIGHTING_ROUTINES,
    ...LIST_ROUTINES,
    ...FILTERING_ROUTINES,
    // An index is in memory for good, so all that it can give back is the space of deleted rows.
    procedure('etx_closeindex', { params: ['lvarchar'] }, (name) => {
      indexNamed(name).terms.compact();
    }),
    release('etx_release', 'ETX 1.31'),
  ],
});
