import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describeWith } from '../native/support';
import { external, writeProject } from '../registration/project';
import { copyBuiltPackage } from '../built-package';
import { datablade, directory, file } from './datablade';

function folderWith(...files: string[]): string {
  const folder = mkdtempSync(join(directory, 'home-'));
  for (const name of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), 'mine');
  }
  return folder;
}

test('the headers are in every folder where Makefiles look for them', () => {
  const home = join(folderWith(), 'new', 'home');
  const { status, stdout } = datablade(['home', home]);
  expect(status).toBe(0);
  expect(stdout).toContain(`export INFORMIXDIR=${home}\n`);
  const expected = ['incl/mi.h', 'incl/public/mi.h', 'incl/esql/decimal.h', 'incl/dmi/mi.h', 'extend', 'tmp'];
  expected.push('incl/dbdk/makeinc.linux', 'incl/dbdk/makeinc.linux86_64');
  expect(expected.filter((name) => !existsSync(join(home, name)))).toEqual([]);
});

test("a second run mends the stand-in's own files and keeps the user's", () => {
  const home = folderWith();
  datablade(['home', home]);
  const kept = ['extend/a.bld', 'incl/public/mine.h'];
  for (const name of [...kept, 'incl/public/mi.h']) writeFileSync(join(home, name), 'mine');
  expect(datablade(['home', home]).status).toBe(0);
  expect(kept.map((name) => readFileSync(join(home, name), 'utf8'))).toEqual(['mine', 'mine']);
  expect(readFileSync(join(home, 'incl/public/mi.h'), 'utf8')).toContain('#include');
});

test.each([
  ['bin/oninit', 'real Informix'],
  ['notes.txt', 'did not make it'],
])('a folder that has %s is refused and left as it is', (name, message) => {
  const home = folderWith(name);
  expect(datablade(['home', home])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(home)).toHaveLength(1);
});

test('a file is refused', () => {
  expect(datablade(['home', file('plain', '')]).stderr).toContain('not a folder');
});

describeWith('make')('a legacy project, with the built package in a path that has spaces', () => {
  const place = join(directory, "Ann's old blades");
  const project = join(directory, 'tally.1.0');
  const home = join(place, 'stand in');
  const built = join(place, 'datablade-sdk');
  const env = {
    ...process.env,
    DATABLADE_CACHE: join(directory, 'cache'),
    MAIN: join(built, 'dist/cli/main.js'),
    DIR: home,
  };

  function shell(script: string, cwd = project) {
    const prelude = `eval "$("${process.execPath}" "$MAIN" home "$DIR")"`;
    const { status, stdout } = spawnSync('sh', ['-c', `exec 2>&1; ${prelude}; ${script}`], {
      cwd,
      env,
      encoding: 'utf8',
    });
    return { status, output: stdout };
  }

  let driver: ReturnType<typeof shell>;
  beforeAll(() => {
    copyBuiltPackage(built);
    cpSync(join(__dirname, 'tally.1.0'), project, { recursive: true });
    writeProject(join(project, 'scripts'), {
      objects: external('tally (integer)', 'LVARCHAR', 'tally.bld'),
      files: { 'errors.en_us.1252': '.-EUTAL1\nNobody can tally %COUNT%.\n' },
    });
    driver = shell(`cp -r scripts $INFORMIXDIR/extend/tally.1.0 && (cd src && make -s -f tally.mak) &&
      cd functest && sh main.sh`);
  }, 120_000);

  test('its Makefile and its driver run as they are, and the transcript is the expected one', () => {
    expect(driver).toEqual({ status: 0, output: '' });
    expect(existsSync(join(project, 'functest/shell-ran'))).toBe(true);
  });

  test("the server's log has what C printed, the findings and the hints", () => {
    const log = readFileSync(join(home, 'tmp/online.log'), 'utf8');
    expect(log).toContain('tallying 3\n');
    expect(log).toContain('Finding (overrun) in tally');
    expect(log).toMatch(/674: [^]*tally\(integer\)/);
  });

  test.each([
    ['its own commands', '$(CC)', '$(SHLIBLOD) $(SHLIBLFLAG)'],
    ['a compiler that it names', 'cc', 'cc -shared'],
  ])('a Makefile that uses %s gets a checked blade, and a program that runs', (_, compiler, linker) => {
    const folder = mkdtempSync(join(directory, 'make-'));
    const files = {
      'first.c': 'int first(const int *numbers) { return *numbers; }\n',
      'tool.c': 'int first(const int *);\nint main(int count, char **words) { return first(&count) - 1; }\n',
      'late.c':
        '#include <mi.h>\nint first(const int *);\nint late(void) { int *p = mi_alloc(4); mi_free(p); return first(p); }\n',
      'note.in': 'only this\n',
      Makefile: `include $(TARGET)
all: first.o tool.o late.o
\tcc first.o tool.o -o tool && ./tool
\t${linker} first.o late.o -o late.bld
\t${compiler} $(CC_PIC) -E -P -x c note.in
%.o: %.c
\t${compiler} $(CC_PIC) -I$(INFORMIXDIR)/incl/public -c $<
`,
      'late.sql': `CREATE FUNCTION late() RETURNS INT EXTERNAL NAME '${folder}/late.bld' LANGUAGE C;
        EXECUTE FUNCTION late(); DROP FUNCTION late();`,
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    expect(shell('make -s', folder)).toEqual({ status: 0, output: 'only this\n' });
    expect(
      shell(
        ': > $INFORMIXDIR/tmp/online.log; dbaccess tallies late.sql; cat $INFORMIXDIR/tmp/online.log',
        folder,
      ).output,
    ).toMatch(/9791[^]*mi_free\(\) had released[^]*At first\.c:1, in first\(\)/);
  });

  test('blademgr lists, asks, and goes on after an error', () => {
    const { status, output } =
      shell(`printf '%s\\n' 'show modules' 'SHOW DATABASES' 'unregister tally.1.0 tallies' n \\
      'list tallies' 'register other.1 tallies' 'show' 'set confirm off' 'unregister tally.1.0 tallies' \\
      'list tallies' 'set confirm on' 'register tally.1.0 tallies' bye help | blademgr`);
    const expected = [
      'installed on server datablade:\n\ttally.1.0',
      '\ttallies',
      '[Y/n]',
      'registered in database tallies:\n\ttally.1.0',
      'blademgr: ERROR: DataBlade module other.1 not found',
      'It takes: show modules',
      'datablade>\nDataBlade tally.1.0 was successfully unregistered',
      'There are no modules registered',
      '[Y/n]\nDataBlade tally.1.0 was successfully registered in database tallies.\ndatablade>\n',
    ];
    expect(
      expected.reduce(
        (rest, text) => rest?.split(text).slice(1).join(text) || undefined,
        `${output}END` as string | undefined,
      ),
    ).toBe('END');
    expect(status).toBe(1);
  });

  test('datablade register uses the databases of the stand-in that INFORMIXDIR names', () => {
    const args = ['register', join(home, 'extend/tally.1.0'), 'tallies'];
    expect(datablade(args, { env: { INFORMIXDIR: home } }).stdout).toContain('already registered');
  });

  test('onspaces makes an sbspace, once', () => {
    const { output } =
      shell(`table() { echo 'CREATE TABLE pics (b BLOB) PUT b IN (pictures)' | dbaccess tallies; }
      table; onspaces -c -S pictures -p /none -o 0 -s 100 -Df LOGGING=ON; onspaces -c -S pictures; table`);
    expect(output).toMatch(/Error in line[^]*successfully added[^]*Two sbspaces[^]*Table created/);
  });

  test("the default locale is a real server's, whether or not a script names it", () => {
    const { output } =
      shell(`length() { echo "EXECUTE FUNCTION char_length('é')" | dbaccess tallies 2>/dev/null; }
      unset DB_LOCALE; length; export DB_LOCALE=en_us.8859-1; length`);
    expect(output.match(/\d+/g)).toEqual(['2', '2']);
  });

  test("the stand-in's own compiler command is never taken for the machine's", () => {
    const { output } = shell(`CC=$INFORMIXDIR/bin/datablade-cc "${process.execPath}" "$MAIN" home "$DIR"`);
    expect(output).toContain("name the machine's compiler");
  });

  test('dbload and datablade load fill the tables that dbaccess made', () => {
    const commands = file(
      'ages.cmd',
      `FILE '${file('ages.unl', 'age|\n41|\n')}' DELIMITER '|' 1; INSERT INTO ages;`,
    );
    const { output } = shell(`echo 'CREATE TABLE ages (n INT)' | dbaccess tallies
      dbload -d tallies -c ${commands} -l ${commands}.log -i 1; dbload -z`);
    expect(output).toMatch(/Table ages had 1 row\(s\) loaded into it[^]*Usage: dbload/);
    expect(
      datablade(['load', '-d', 'tallies', '-c', commands, '-i1'], { env: { INFORMIXDIR: home } }).status,
    ).toBe(0);
    expect(shell(`echo 'SELECT SUM(n) FROM ages' | dbaccess tallies`).output).toContain(' 82');
  });

  test('dbaccess makes no database of itself, and has no menus', () => {
    expect(shell('dbaccess nowhere - </dev/null')).toMatchObject({
      status: 1,
      output: expect.stringContaining('329'),
    });
    expect(shell('dbaccess tallies -qr')).toMatchObject({
      status: 1,
      output: expect.stringContaining('no menus'),
    });
  });

  test('a command says what to do when the package has moved', () => {
    rmSync(join(built, 'dist/cli/home/main.js'));
    expect(shell('dbaccess - -')).toMatchObject({
      status: 1,
      output: expect.stringContaining('datablade home'),
    });
  });
});
