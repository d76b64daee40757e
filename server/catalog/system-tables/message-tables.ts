import { SMALLINT } from '../../types/sql-type';
import { char, define, NAME, SERIAL, varchar, type Definition } from './definition';

/** The tables that a blade fills with its own messages and trace classes. */
export const MESSAGE_TABLES: readonly Definition[] = [
  define({
    id: 43,
    name: 'syserrors',
    columns: { sqlstate: char(5), locale: char(36), level: SMALLINT, seqno: SMALLINT, message: varchar(255) },
    unique: { syserrors_key: ['sqlstate', 'locale', 'level', 'seqno'] },
  }),
  define({
    id: 44,
    name: 'systraceclasses',
    columns: { name: char(18), classid: SERIAL },
    unique: { systraceclasses_name: ['name'], systraceclasses_id: ['classid'] },
  }),
  define({
    id: 45,
    name: 'systracemsgs',
    columns: { name: NAME, msgid: SERIAL, locale: char(36), seqno: SMALLINT, message: varchar(255) },
    unique: { systracemsgs_name: ['name', 'locale'], systracemsgs_id: ['msgid'] },
  }),
];
