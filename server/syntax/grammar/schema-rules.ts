// The rules of the statements that a program with no tables has no use for.
export { alterAccessMethod, createAccessMethod, createOperatorClass } from './access-methods';
export { alterTable } from './alter-table';
export { createTable } from './create-table';
export { grant } from './grants';
export { alterIndex, createIndex } from './indexes';
export { createSynonym, createView, drop, rename, truncate } from './schema-objects';
export { alterSequence, createSequence } from './sequences';
export { createTrigger } from './triggers';
