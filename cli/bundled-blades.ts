import { binary, bts, etx, mq, node, packages } from '../extensions';
import type { BundledBlade } from '../sdk/bundled-blades';
import { lazyBlade } from '../sdk/lazy-blade';

const LOB_PROCEDURES = 'append copy erase read trim write'.replace(/\w+/g, '$& $&_blob $&_clob');

function members(prefix: string, names: string): string {
  return names.replace(/\w+/g, `${prefix}_$&`);
}

/**
 * The blades that the command registers when a statement lacks one of their names. Casts' functions, and overloads
 * of what the server has built in, are left out: a statement cannot need those before it has the blade's type.
 */
export const BUNDLED_BLADES: readonly BundledBlade[] = [
  {
    module: 'LLD.1.20',
    blade: lazyBlade('lld', () => (require('../lld/index') as typeof import('../lld/index')).lld),
    names: {
      types: 'lld_lob lld_locator',
      routines: 'lld_copy lld_create lld_delete lld_fromclient lld_lobtype lld_toclient',
    },
  },
  {
    module: 'Node.2.0',
    blade: node,
    names: {
      types: 'node',
      routines: `ancestors depth getmember getparent graft increment isancestor ischild isdescendant isparent
        newlevel noderelease`,
    },
  },
  {
    module: 'binaryudt.1.0',
    blade: binary,
    names: {
      types: 'binaryvar binary18',
      routines: 'bdtrelease bdttrace bit_and bit_complement bit_or bit_xor',
    },
  },
  {
    module: 'excompat.1.0',
    blade: packages,
    names: {
      types: 'dbms_output_chararr utl_file_file_type',
      routines: [
        members('dbms_alert', 'register remove removeall set_defaults signal waitany waitone'),
        members('dbms_lob', `compare getlength instr substr ${LOB_PROCEDURES}`),
        members('dbms_output', 'disable enable get_line get_lines new_line put put_line'),
        members('dbms_random', 'initialize random seed terminate'),
        members('utl_file', 'fclose fclose_all fflush fopen get_line new_line put'),
      ].join(' '),
    },
  },
  {
    module: 'mqblade.2.0',
    blade: mq,
    names: {
      tables: 'mqipolicy mqipubsub mqiservice',
      accessMethods: 'mq',
      routines: `mqcreatevtiread mqcreatevtireceive mqcreatevtiwrite mqhasmessage mqinquire mqpublish mqpublishclob
        mqread mqreadclob mqreceive mqreceiveclob mqsend mqsendclob mqsubscribe mqtrace mqunsubscribe mqversion`,
    },
  },
  {
    module: 'bts.3.10',
    blade: bts,
    names: {
      routines: 'bts_contains bts_index_compact bts_index_fields bts_release bts_tracefile bts_tracelevel',
      accessMethods: 'bts',
      operatorClasses: `bts_blob_ops bts_bson_ops bts_char_ops bts_clob_ops bts_json_ops bts_lvarchar_ops
        bts_nchar_ops bts_nvarchar_ops bts_varchar_ops`,
    },
  },
  {
    module: 'ETX.1.31',
    blade: etx,
    names: {
      types: 'etx_hilitetype etx_returntype ifxdocdesc ifxmrdata',
      routines: `etx_closeindex etx_contains etx_createcharset etx_createstopwlst etx_createsynwlst etx_dropcharset
        etx_dropstopwlst etx_dropsynwlst etx_filter etx_gethilite etx_hilitedoc etx_release etx_viewhilite
        etxfiltertracefile`,
      tables: 'etx_lists',
      accessMethods: 'etx',
      operatorClasses:
        'etx_blob_ops etx_char_ops etx_clob_ops etx_doc_ops etx_lvarc_ops etx_mrd_ops etx_varc_ops',
    },
  },
];
