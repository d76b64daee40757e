const native = require.resolve('datablade-sdk/native');
/** Found from there, since the ffi-napi run swaps this entry, and that driver does not survive a worker thread's end. */
const sdk = native.replace(/native(?=\Windex\.\w+$)/, 'sdk');

/** How a script for another process begins. It loads the package that the tests have, as source or as installed. */
export const LOAD_PACKAGE = `const jiti = require(${JSON.stringify(require.resolve('jiti'))}).createJiti(__filename);
const { createServer } = jiti(${JSON.stringify(sdk)});
const { compileBlade } = jiti(${JSON.stringify(native)});`;
