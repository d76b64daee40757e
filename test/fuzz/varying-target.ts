import { writeFileSync } from 'node:fs';
import { createServer, RoutineFault } from 'datablade-sdk';
import { compileBlade } from 'datablade-sdk/native';
import type { Target } from './trial';

/** More than C is told of in advance. The first two start as the routine's arguments. */
const CELLS = 12;

/**
 * C keeps its own record of each structure, and gives the number of the first step at which the API disagrees.
 * A step is a letter, a cell and a size. It may use a structure that was freed, which has to be a fault.
 */
const SOURCE = String.raw`#include <stdio.h>
  #include <string.h>
  #include <mi.h>
  static int last;
  int reached(void) { return last; }
  int inner(mi_lvarchar *text) { return mi_get_varlen(text); }
  int steps(mi_lvarchar *first, mi_lvarchar *second, mi_lvarchar *plan) {
    mi_lvarchar *cells[${CELLS}] = {first, second};
    int lengths[${CELLS}] = {40, 50}, cell, size, used;
    char marks[${CELLS}] = {'a', 'b'}, action, text[100], *next = mi_lvarchar_to_string(plan);
    for (last = 1; sscanf(next, " %c %d %d%n", &action, &cell, &size, &used) == 3; last++, next += used) {
      mi_lvarchar *v = cells[cell];
      memset(text, 'A' + last % 26, sizeof text);
      text[size] = 0;
      switch (action) {
      case 'n': memcpy(mi_get_vardata(cells[cell] = mi_new_var(size)), text, size); break;
      case 's': cells[cell] = mi_string_to_lvarchar(text); break;
      case 'p': mi_set_varptr(v, memcpy(mi_alloc(size), text, size)); mi_set_varlen(v, size); break;
      case 'c': cells[cell] = mi_var_copy(v); continue;
      case 'l': mi_set_varlen(v, lengths[cell] = size < lengths[cell] ? size : lengths[cell]); continue;
      case 'w': memset(mi_get_vardata(v), marks[cell] = text[0], lengths[cell]); continue;
      case 'f': mi_var_free(v); continue;
      case 'x': {
        MI_CONNECTION *conn = mi_open(0, 0, 0);
        mi_exec(conn, "EXECUTE FUNCTION inner('abc')", 0);
        mi_get_result(conn);
        mi_next_row(conn, 0);
        mi_close(conn);
        continue;
      }
      case 'L': if (mi_get_varlen(v) != lengths[cell]) return last; continue;
      case 'D': if (mi_get_vardata(v)[lengths[cell] - 1] != marks[cell]) return last; continue;
      }
      lengths[cell] = size;
      marks[cell] = text[0];
    }
    return 0;
  }`;

let compiled: string | undefined;

/** C answers `mi_get_varlen` and `mi_get_vardata` from a table of its own, which must never be out of date. */
export const varying: Target = (trial) => {
  if (!compiled) {
    writeFileSync('varying.c', SOURCE);
    compiled = compileBlade({ sources: ['varying.c'], flags: ['-O0', '-w'] });
  }
  const server = createServer({ libraries: { 'fuzz.bld': compiled } });
  const db = server.connect();
  for (const name of ['steps(LVARCHAR, LVARCHAR, LVARCHAR)', 'inner(LVARCHAR)', 'reached()'])
    db.exec(`CREATE FUNCTION ${name} RETURNING INT EXTERNAL NAME 'fuzz.bld' LANGUAGE C`);

  for (let call = 0; call < 10; call++) {
    const states: ('argument' | 'own' | 'lent' | 'freed' | undefined)[] = ['argument', 'argument'];
    const steps: string[] = [];
    const width = trial.pick([3, 4, CELLS]);
    let isStale = false;
    while (steps.length < 60 && !isStale) {
      const cell = trial.below(width);
      const choices = {
        none: 'ns',
        argument: 'LLLDDDwlxc',
        own: 'LLLDDDwlxcnspf',
        lent: 'LLLDDDwlxcns',
        freed: 'nnssLD',
      };
      const action = trial.pick([...choices[states[cell] ?? 'none']]);
      isStale = states[cell] === 'freed' && 'LD'.includes(action);
      if ('nsc'.includes(action)) states[cell] = 'own';
      if ('pf'.includes(action)) states[cell] = action === 'p' ? 'lent' : 'freed';
      steps.push(`${action} ${cell} ${1 + trial.below(90)}`);
    }
    const plan = steps.join(' ');
    trial.attempt(plan, () => {
      let wrong: number;
      try {
        wrong = db.call<number>('steps', 'a'.repeat(40), 'b'.repeat(50), plan);
      } catch (error) {
        const step = db.call<number>('reached');
        if (isStale && step === steps.length && error instanceof RoutineFault) throw error;
        throw new Error(`Step ${step} failed: ${String(error)}`, { cause: error });
      }
      if (wrong > 0) throw new Error(`Step ${wrong} had a wrong answer.`);
      if (isStale) throw new Error('The last step used a freed structure, and was let through.');
    });
  }
  trial.finish(server, db);
};
