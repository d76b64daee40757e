const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const startApiCoverage = require('./api-coverage/start');

/** Jest's global set-up. The folder is where built-package.ts builds the package, if a test needs it. */
module.exports = (config) => {
  const folder = (process.env.BUILT_PACKAGE_FOLDER = mkdtempSync(join(tmpdir(), 'datablade-built-')));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  startApiCoverage(config);
};
