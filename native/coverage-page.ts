import type { Signature } from '../mi/signatures';

function list(functions: readonly Signature[]): string {
  return functions.map(({ name }) => `\`${name}\``).join(', ');
}

/** The manual's page on which functions exist, and in which language. */
export function coveragePage(all: readonly Signature[], inC: readonly Signature[]): string {
  const callable = new Set(inC.map(({ name }) => name));
  const sections = [...new Set(all.map(({ family }) => family))].flatMap((family) => {
    const functions = all.filter((each) => each.family === family);
    const both = functions.filter(({ name }) => callable.has(name));
    const rest = functions.filter(({ name }) => !callable.has(name));
    return [
      `## ${family}`,
      ...(both.length > 0 ? [`**TypeScript and C:** ${list(both)}`] : []),
      ...(rest.length > 0 ? [`**TypeScript only:** ${list(rest)}`] : []),
    ];
  });
  return `${[
    '<!-- Made from the signature table by `npm run generate`. Do not edit. -->',
    '# API coverage',
    `\`datablade-sdk/mi\` has ${all.length} functions, and C routines can call ${callable.size} of them. A C blade that uses one of the others fails to load with error -9793, which names it. [Differences](differences.md) says where they depart from Informix.`,
    ...sections,
  ].join('\n\n')}\n`;
}
