// Decides which modules share a file. Each file costs about as much to open as 15 KB of code does to compile.

/** A file has these modules and all that they import, but for what a file before it has. */
const CHUNKS = {
  core: ['sdk', 'server/child-processes', 'server/cryptography'],
  // What both the API and the tables need, so that neither brings the other with it.
  common: [
    'server/binder/targets',
    'server/catalog/access-methods',
    'server/large-objects/columns',
    'server/large-objects/contents',
    'server/large-objects/own-counts',
    'server/functions/case-functions',
    'server/functions/time-format',
  ],
  tables: [
    'server/binder/queries',
    'server/catalog/system-tables',
    'server/ddl/schema-definitions',
    'server/executor/table-access',
    'server/statements/change-statements',
    'server/syntax/grammar/schema-rules',
  ],
  datums: ['mi/c-style-body', 'native/marshalling/slots'],
  api: ['mi'],
  compiling: ['native', 'native/elf-file', 'native/routine-output'],
  // etx needs it too, and would get a second copy of an entry point's own file after `jest.resetModules()`.
  locator: ['lld/blade', 'lld/client-files', 'lld/io'],
};

/** Rollup's `manualChunks`. @param fileOf - Finds a module by its name. */
export function chunker(fileOf) {
  let chunks;
  return (file, { getModuleInfo }) => {
    if (!chunks) {
      chunks = new Map();
      const claim = (id, chunk) => {
        const { isExternal, importedIds } = getModuleInfo(id);
        if (chunks.has(id) || isExternal) return;
        chunks.set(id, chunk);
        for (const imported of importedIds) claim(imported, chunk);
      };
      for (const [chunk, names] of Object.entries(CHUNKS))
        for (const name of names) claim(fileOf(name), chunk);
    }
    return chunks.get(file);
  };
}
