import type { Routine } from '../../server/catalog/routines';
import type { Engine } from '../../server/engine';
import type { RoutineInstance } from '../../server/routines/routine-instance';

const CPU = 'cpu';

/** The names of each server's classes, by id. A class keeps its id even when its routines are dropped. */
const CLASSES = new WeakMap<Engine, string[]>();
/** The class that a routine has moved to for the length of a call. */
const VISITS = new WeakMap<RoutineInstance, number>();

function classOf({ modifiers }: Routine): string {
  return String(modifiers.class ?? CPU).toLowerCase();
}

function knownClasses(engine: Engine): string[] {
  let names = CLASSES.get(engine);
  if (!names) CLASSES.set(engine, (names = [CPU]));
  return names;
}

function enrol(engine: Engine, name: string): number {
  const names = knownClasses(engine);
  return names.includes(name) ? names.indexOf(name) : names.push(name) - 1;
}

/** The names of the classes, by id. There is no configuration file, so a class exists once a routine names it. */
export function classNames({ execution }: RoutineInstance): readonly string[] {
  const { engine } = execution.connection;
  for (const database of engine.databases.values())
    for (const routine of database.routines.values().flat()) enrol(engine, classOf(routine));
  return knownClasses(engine);
}

export function currentClass(instance: RoutineInstance): number {
  return VISITS.get(instance) ?? enrol(instance.execution.connection.engine, classOf(instance.routine));
}

/** Each class has one processor, and processors are numbered from 1. */
export function processorOf(classId: number): number {
  return classId + 1;
}

export function runInClass<T>(instance: RoutineInstance, classId: number, work: () => T): T {
  const home = currentClass(instance);
  VISITS.set(instance, classId);
  try {
    return work();
  } finally {
    VISITS.set(instance, home);
  }
}
