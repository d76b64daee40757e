import { spawn, type ChildProcess } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { describeWith } from '../native/support';
import { builtPackage } from '../built-package';
import { directory, file } from './datablade';

const [UP, RIGHT, LEFT, CTRL_C, CTRL_D] = ['\x1b[A', '\x1b[C', '\x1b[D', '\x03', '\x04'];
const DUAL = 'FROM sysmaster:sysdual';
const PROMPT = /\n> $/;

describeWith('python3')('the prompt, on a pseudo-terminal', () => {
  const { main } = builtPackage();
  let child: ChildProcess;
  afterEach(() => child.stdin!.end());

  /** Gives a function that presses keys, and waits until the screen has gained what is expected. */
  async function start(history: string, ...flags: string[]) {
    const command = [join(__dirname, 'pseudo-terminal.py'), process.execPath, main, 'sql', 'test', ...flags];
    const env = { ...process.env, TERM: 'xterm', DATABLADE_HISTORY: join(directory, history) };
    child = spawn('python3', command, { env, stdio: ['pipe', 'pipe', 'inherit'] });
    let output = '';
    child.stdout!.on('data', (data) => (output += data));
    const screen = () => stripVTControlCharacters(output).replaceAll('\r', '');
    const press = async (keys: string, expected: RegExp) => {
      output = '';
      child.stdin!.write(keys);
      for (const end = Date.now() + 20_000; !expected.test(screen()) && Date.now() < end;)
        await new Promise((done) => setTimeout(done, 10));
      expect(screen()).toMatch(expected);
    };
    await press('', PROMPT);
    return press;
  }

  test('lines can be edited, and a whole statement recalled in a later session', async () => {
    let press = await start('history');
    await press(`SELECT 13${LEFT}2${RIGHT} AS n -- a remark\r`, /\n\. $/);
    await press(`${DUAL};\r`, /\n +123\n[^]*\n> $/);
    await press(CTRL_D, /Database closed\.\s+\[status 0, echo on\]/);
    const history = join(directory, 'history');
    expect(readFileSync(history, 'utf8')).toBe(`SELECT 123 AS n ${DUAL};\n`);
    expect(statSync(history).mode & 0o777).toBe(0o600);

    press = await start('history');
    await press(`${UP}\r`, /\n +123\n/);
  });

  test('Ctrl-C drops what has been typed, and pasted lines all run', async () => {
    const press = await start('dropped');
    await press('CREATE TABLE dropped\r(n', /\n\. \(n$/);
    await press(CTRL_C, /\^C\n> $/);
    await press('CREATE TABLE kept\r\t(n INT);\rINFO TABLES;\r', /Table name\n\nkept\n\n> $/);
    await press('exit\r', /\[status 0, echo on\]/);
  });

  test('Ctrl-C stops and undoes a statement, and ends the program only if a routine will not stop', async () => {
    const module = file(
      'loops.ts',
      `import { defineBlade, iterator, udr } from 'datablade-sdk';
      import { mi_interrupt_check } from 'datablade-sdk/mi';
      const none = { params: [], returns: 'integer' } as const;
      export default defineBlade({ name: 'loops', routines: [
        udr('begun', none, () => { console.log('running'); return 1; }),
        udr('polite', none, () => { while (!mi_interrupt_check()); throw new Error('asked to stop'); }),
        udr('spin', none, () => { for (;;); }),
        iterator('endless', none, function* () { console.log('running'); for (;;) yield 1; }),
      ] });`,
    );
    const press = await start('loops', '--blade', module);
    const interrupt = async (statement: string, expected: RegExp) => {
      await press(`${statement};\r`, /running\n/);
      await press(CTRL_C, expected);
    };
    await press('CREATE TABLE t (n INT);\r', /created\.\n\n> $/);
    const body = 'INSERT INTO t VALUES (begun()); WHILE 1 = 1 END WHILE;';
    await press(`CREATE PROCEDURE p() ${body} END PROCEDURE;\r`, /created\.\n\n> $/);
    await interrupt('EXECUTE PROCEDURE p()', /213: Statement interrupted by user\.[^]*\n> $/);
    await interrupt('SELECT COUNT(*) FROM TABLE(endless())', /213: [^]*\n> $/);
    await interrupt(`SELECT begun() + polite() ${DUAL}`, /asked to stop[^]*\n> $/);
    await press('SELECT * FROM t;\r', /No rows found\.\n\n> $/);
    await interrupt(`SELECT begun() + spin() ${DUAL}`, /Ctrl-C again ends the program/);
    await press(CTRL_C, /\[status -2, echo on\]/);
  });
});
