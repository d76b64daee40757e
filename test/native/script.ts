const resolved = (name: string): string => JSON.stringify(require.resolve(name));

/** How a script for another process begins. It loads the package that the tests have, as source or as installed. */
export const LOAD_PACKAGE = `const jiti = require(${resolved('jiti')}).createJiti(__filename);
const { createServer, defineBlade, udr } = jiti(${resolved('datablade-sdk')});
const { compileBlade } = jiti(${resolved('datablade-sdk/native')});`;
