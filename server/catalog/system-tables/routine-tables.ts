import { BOOLEAN, INTEGER, SMALLFLOAT } from '../../types/sql-type';
import { signatureName } from '../../types/type-name';
import type { Database } from '../database';
import { isVariant, type Routine } from '../routines';
import { char, define, FLAG, NAME, OWNER, SERIAL, varchar, type Definition } from './definition';

/** Each language's place is its `langid`. */
const LANGUAGES = ['builtin', 'c', 'spl'] as const;

export function allRoutines(database: Database): Routine[] {
  return database.routines
    .values()
    .flat()
    .sort((a, b) => a.id - b.id);
}

function modeOf({ dba, body }: Routine): string {
  if (body.language === 'spl' && body.referencing) return 'T';
  return dba ? 'D' : 'O';
}

const sysprocedures = define({
  id: 16,
  name: 'sysprocedures',
  columns: {
    procname: NAME,
    owner: OWNER,
    procid: SERIAL,
    mode: FLAG,
    retsize: INTEGER,
    symsize: INTEGER,
    datasize: INTEGER,
    codesize: INTEGER,
    numargs: INTEGER,
    isproc: FLAG,
    specificname: NAME,
    externalname: varchar(255),
    paramstyle: FLAG,
    langid: INTEGER,
    paramtypes: { kind: 'lvarchar', length: 4096 },
    variant: BOOLEAN,
    client: BOOLEAN,
    handlesnulls: BOOLEAN,
    iterator: BOOLEAN,
    percallcost: INTEGER,
    commutator: NAME,
    negator: NAME,
    selfunc: NAME,
    internal: BOOLEAN,
    class: char(18),
    stack: INTEGER,
    parallelizable: BOOLEAN,
    costfunc: NAME,
    selconst: SMALLFLOAT,
  },
  records: (database) =>
    allRoutines(database).map((routine) => {
      const { body, params, modifiers } = routine;
      return {
        procname: routine.name,
        owner: routine.owner,
        procid: routine.id,
        mode: modeOf(routine),
        numargs: params.length,
        isproc: routine.kind === 'procedure' ? 't' : 'f',
        specificname: routine.specific,
        externalname: body.language === 'c' ? body.externalName : null,
        paramstyle: 'I',
        langid: LANGUAGES.indexOf(body.language),
        paramtypes: params.map(({ type }) => signatureName(type)).join(','),
        variant: isVariant(routine),
        client: false,
        handlesnulls: modifiers.handlesnulls === true,
        iterator: modifiers.iterator === true,
        percallcost: modifiers.percall_cost ?? 0,
        commutator: modifiers.commutator,
        negator: modifiers.negator,
        selfunc: modifiers.selfunc,
        internal: modifiers.internal === true,
        class: modifiers.class,
        stack: modifiers.stack,
        parallelizable: modifiers.parallelizable === true,
        costfunc: modifiers.costfunc,
        selconst: Math.fround(Number(modifiers.selconst ?? 0)),
      };
    }),
});

const sysroutinelangs = define({
  id: 38,
  name: 'sysroutinelangs',
  columns: {
    langid: SERIAL,
    langname: char(30),
    langinitfunc: NAME,
    langpath: char(255),
    langclass: char(18),
  },
  records: () => LANGUAGES.map((langname, langid) => ({ langid, langname })),
});

const sysaggregates = define({
  id: 46,
  name: 'sysaggregates',
  columns: {
    name: NAME,
    owner: OWNER,
    aggid: SERIAL,
    init_func: NAME,
    iter_func: NAME,
    combine_func: NAME,
    final_func: NAME,
    handlesnulls: BOOLEAN,
  },
  records: (database) =>
    database.aggregates
      .values()
      .sort((a, b) => a.id - b.id)
      .map((aggregate) => ({
        name: aggregate.name,
        owner: aggregate.owner,
        aggid: aggregate.id,
        init_func: aggregate.init,
        iter_func: aggregate.iter,
        combine_func: aggregate.combine,
        final_func: aggregate.final,
        handlesnulls: aggregate.handlesNulls,
      })),
});

/** What describes routines and aggregates. */
export const ROUTINE_TABLES: readonly Definition[] = [sysprocedures, sysroutinelangs, sysaggregates];
