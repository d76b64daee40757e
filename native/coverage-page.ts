import type { Signature } from '../mi/prototypes';

function sections(all: readonly Signature[], note = ''): string[] {
  return [...new Set(all.map(({ family }) => family))].flatMap((family) => [
    `## ${family}${note}`,
    all
      .filter((each) => each.family === family)
      .map(({ name }) => `\`${name}\``)
      .join(', '),
  ]);
}

/** The manual's page on which functions exist. */
export function coveragePage(all: readonly Signature[], cOnly: readonly Signature[]): string {
  return `${[
    '<!-- Made from the signature table by `npm run generate`. Do not edit. -->',
    '# API coverage',
    `${all.length} functions can be called from TypeScript, through \`datablade-sdk/mi\`, and from C. The last sections list ${cOnly.length} more that [only C has](c-headers.md). A C blade that uses a function that we lack fails to load with error -9793, which names it. [Differences](differences.md) says where they depart from Informix.`,
    ...sections(all),
    ...sections(cOnly, ' (C only)'),
  ].join('\n\n')}\n`;
}
