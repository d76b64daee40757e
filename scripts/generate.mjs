// Writes the files that are made from the signature table.
import { createJiti } from 'jiti';
import { writeFileSync } from 'node:fs';

const { generatedFiles } = await createJiti(import.meta.url).import('../native/generated-files.ts');
for (const [path, text] of generatedFiles()) writeFileSync(path, text);
