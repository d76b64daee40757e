import { compileBlade } from 'datablade-sdk/native';
import { describeWith, faultOf, file, register, start } from './support';

/** Each uses `p`, which holds "abc" and its terminator, and `s`, which starts as "xy". Then `s` has this length. */
const USES: [code: string, length: number][] = [
  ['s = std::string(p)', 3],
  ['s = std::string(p, 2)', 2],
  ['s = std::string((const char *)p, (const char *)p + 2)', 2],
  ['s = p', 3],
  ['s.assign(p, 1)', 1],
  ['s += p', 5],
  ['s.append(p, 2)', 4],
  ['s.insert(1, p, 1)', 3],
  ['s.replace(0, 1, p, 3)', 4],
  ['s.resize(s.compare(p) > 0)', 1],
  ['s.resize(s.find(p, 0, 2) == s.npos)', 1],
  ['s.resize(s.copy(p, 100, 1))', 1],
  ['out << p; s = out.str()', 3],
  ['out.write(p, 2); s = out.str()', 2],
];

const SOURCE = `#include <mi.h>
#include <sstream>
#include <string>
extern "C" mi_integer use(mi_integer which, mi_integer frees) {
  static std::string s;
  static std::ostringstream out;
  char *p = strcpy((char *)mi_alloc(4), "abc");
  s = "xy", out.str("");
  if (frees) mi_free(p);
${USES.map(([code], i) => `  if (which == ${i}) { ${code}; }`).join('\n')}
  return s.size();
}
`;

describeWith('c++').each(['-O1', '-O0'])('std::string, with %s', (level) => {
  test('works on a live block, and faults at the line that gives it a freed one', () => {
    const library = compileBlade({ sources: [file('strings.cpp', SOURCE)], flags: [level] });
    const { db } = start(library, register('use(INT, INT) RETURNS INT'));
    expect(USES.map(([code], i) => [code, db.call('use', i, 0)])).toEqual(USES);
    USES.forEach((_, i) => {
      const { kind, message } = faultOf(() => db.call('use', i, 1));
      expect([kind, message]).toEqual([
        'expired-memory',
        expect.stringContaining(`At strings.cpp:${10 + i},`),
      ]);
    });
  });
});
