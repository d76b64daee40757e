import * as fs from 'node:fs';
import { constants as os, tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  mi_alloc,
  MI_ERROR,
  mi_file_close,
  mi_file_errno,
  mi_file_open,
  mi_file_read,
  mi_file_seek,
  mi_file_seek8,
  mi_file_sync,
  mi_file_tell,
  mi_file_tell8,
  mi_file_to_file,
  mi_file_unlink,
  mi_file_write,
  MI_LO_SEEK_CUR,
  MI_LO_SEEK_END,
  MI_LO_SEEK_SET,
  MI_O_APPEND,
  MI_O_CLIENT_FILE,
  MI_O_EXCL,
  MI_O_RDONLY,
  MI_O_SERVER_FILE,
  MI_O_TRUNC,
  MI_O_WRONLY,
  MI_OK,
  ref,
} from 'datablade-sdk/mi';
import { failureInRoutine, inRoutine, routineHost } from './support';

const { O_APPEND, O_CREAT, O_RDONLY, O_RDWR, O_WRONLY } = fs.constants;
const { EBADF, EEXIST, EFAULT, EINVAL, EISDIR, ENOENT, EOVERFLOW } = os.errno;

let folder: string;
let path: string;
let other: string;

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'mi-files-'));
  path = join(folder, 'digits');
  other = join(folder, 'other');
  fs.writeFileSync(path, '0123456789');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const contents = (file: string) => fs.readFileSync(file, 'utf8');
const write = (fd: number, text: string) => mi_file_write(fd, Buffer.from(text), text.length);
const withErrno = <T>(result: T) => [result, mi_file_errno()];

function read(fd: number, count: number): string {
  const buffer = Buffer.alloc(count);
  return buffer.toString('utf8', 0, mi_file_read(fd, buffer, count));
}

describe('opening', () => {
  test("the system's flags and mode create a file", () => {
    inRoutine(() => {
      const fd = mi_file_open(other, O_WRONLY | O_CREAT | MI_O_SERVER_FILE, 0o600);
      expect([write(fd, 'abc'), mi_file_sync(fd)]).toEqual([3, MI_OK]);
      mi_file_close(fd);
    });
    expect([contents(other), fs.statSync(other).mode & 0o777]).toEqual(['abc', 0o600]);
  });

  test.each([
    ['MI_O_APPEND writes at the end', MI_O_APPEND, '0123456789ab'],
    ['MI_O_TRUNC empties the file', MI_O_WRONLY | MI_O_TRUNC, 'ab'],
    ['a client file is writable by default', 0, 'ab23456789'],
    ['MI_O_RDONLY allows no write', MI_O_RDONLY, '0123456789'],
  ])('%s', (_, flags, expected) => {
    inRoutine(() => write(mi_file_open(path, MI_O_CLIENT_FILE | flags, 0o644), 'ab'));
    expect(contents(path)).toBe(expected);
  });

  test('a failure raises nothing, and leaves its reason for mi_file_errno', () => {
    inRoutine(() => {
      expect(mi_file_errno()).toBe(0);
      expect(withErrno(mi_file_open(other, O_RDONLY, 0))).toEqual([MI_ERROR, ENOENT]);
      expect(withErrno(mi_file_open(path, MI_O_EXCL, 0o644))).toEqual([MI_ERROR, EEXIST]);
      expect(withErrno(mi_file_open(null, O_RDONLY, 0))).toEqual([MI_ERROR, EFAULT]);
      expect(withErrno(mi_file_open(path, 0.5, 0))).toEqual([MI_ERROR, EINVAL]);
      expect(withErrno(mi_file_open('a\0b', O_RDONLY, 0))).toEqual([MI_ERROR, ENOENT]);
    });
  });

  test("a path may name a setting of the server's environment", () => {
    const first = () => read(mi_file_open('$INFORMIXDIR/digits', O_RDONLY, 0), 2);
    expect(inRoutine(first, '', { informixDir: folder })).toBe('01');
  });

  test('a client can use files too', () => {
    const fd = mi_file_open(path, O_RDONLY, 0);
    expect(read(fd, 3)).toBe('012');
    mi_file_close(fd);
    expect(withErrno(mi_file_tell(fd))).toEqual([MI_ERROR, EBADF]);
  });
});

describe('descriptors', () => {
  test('one lasts from statement to statement, but only in its own session', () => {
    const { server, run } = routineHost();
    const fd = run(() => mi_file_open(path, O_RDONLY, 0));
    expect([run(() => read(fd, 2)), run(() => read(fd, 2))]).toEqual(['01', '23']);
    expect(run(() => withErrno(mi_file_tell(fd)), server.connect())).toEqual([MI_ERROR, EBADF]);
    expect(run(mi_file_errno)).toBe(0);
  });

  test("the end of a session closes the system's descriptor", () => {
    const { db, run } = routineHost();
    // The system hands out the lowest descriptor that is free.
    const lowestFree = () => {
      const descriptor = fs.openSync(path, 'r');
      fs.closeSync(descriptor);
      return descriptor;
    };
    const before = lowestFree();
    run(() => mi_file_open(path, O_RDONLY, 0));
    expect(lowestFree()).not.toBe(before);
    db.close();
    expect(lowestFree()).toBe(before);
  });

  test.each<[string, (fd: number) => number]>([
    ['mi_file_read', (fd) => mi_file_read(fd, new Uint8Array(1), 1)],
    ['mi_file_write', (fd) => write(fd, 'a')],
    ['mi_file_seek', (fd) => mi_file_seek(fd, 0, MI_LO_SEEK_SET)],
    ['mi_file_seek8', (fd) => mi_file_seek8(fd, 0n, ref(), MI_LO_SEEK_SET)],
    ['mi_file_tell', mi_file_tell],
    ['mi_file_tell8', mi_file_tell8],
    ['mi_file_sync', mi_file_sync],
    ['mi_file_unlink', mi_file_unlink],
  ])('%s refuses one that has been closed, even after another file is opened', (_, use) => {
    inRoutine(() => {
      const fd = mi_file_open(path, O_RDWR, 0);
      mi_file_close(fd);
      mi_file_open(path, O_RDWR, 0);
      expect(withErrno(use(fd))).toEqual([MI_ERROR, EBADF]);
    });
  });

  test('closing one that was never opened only sets the errno', () => {
    expect(inRoutine(() => withErrno(mi_file_close(99)))).toEqual([undefined, EBADF]);
  });

  test('mi_file_unlink removes the file and ends the descriptor', () => {
    inRoutine(() => {
      const fd = mi_file_open(path, O_RDONLY, 0);
      expect([mi_file_unlink(fd), mi_file_tell(fd)]).toEqual([MI_OK, MI_ERROR]);
    });
    expect(fs.existsSync(path)).toBe(false);
  });
});

describe('reading, writing and seeking', () => {
  test('a read stops short at the end, and then gives 0', () => {
    inRoutine(() => {
      const fd = mi_file_open(path, O_RDONLY, 0);
      const buffer = mi_alloc(8);
      expect([1, 2, 3].map(() => mi_file_read(fd, buffer, 8))).toEqual([8, 2, 0]);
      expect(buffer.getString(0, 8)).toBe('89234567');
    });
  });

  test('a read into too small a buffer is an overrun', () => {
    const error = failureInRoutine(() => mi_file_read(mi_file_open(path, O_RDONLY, 0), mi_alloc(4), 10));
    expect(error).toMatchObject({ kind: 'overrun' });
  });

  test('a bad buffer, count or direction is an errno', () => {
    inRoutine(() => {
      const fd = mi_file_open(path, O_RDONLY, 0);
      expect(withErrno(mi_file_read(fd, null, 1))).toEqual([MI_ERROR, EFAULT]);
      expect(withErrno(mi_file_read(fd, mi_alloc(1), -1))).toEqual([MI_ERROR, EINVAL]);
      expect(withErrno(write(fd, 'a'))).toEqual([MI_ERROR, EBADF]);
    });
  });

  test('a seek counts from the start, the position or the end', () => {
    inRoutine(() => {
      const fd = mi_file_open(path, O_RDWR, 0);
      expect([mi_file_seek(fd, 2, MI_LO_SEEK_SET), read(fd, 1)]).toEqual([2, '2']);
      expect([mi_file_seek(fd, 2, MI_LO_SEEK_CUR), write(fd, 'x'), mi_file_tell(fd)]).toEqual([5, 1, 6]);
      expect([mi_file_seek(fd, -1, MI_LO_SEEK_END), read(fd, 5)]).toEqual([9, '9']);
    });
    expect(contents(path)).toBe('01234x6789');
  });

  test('a seek that fails leaves the position alone', () => {
    inRoutine(() => {
      const fd = mi_file_open(path, O_RDONLY, 0);
      read(fd, 3);
      expect(withErrno(mi_file_seek(fd, -4, MI_LO_SEEK_CUR))).toEqual([MI_ERROR, EINVAL]);
      expect([mi_file_seek(fd, 0, 7), mi_file_seek8(fd, null, null, MI_LO_SEEK_SET)]).toEqual([
        MI_ERROR,
        MI_ERROR,
      ]);
      expect(mi_file_tell(fd)).toBe(3);
    });
  });

  test('O_APPEND writes at the end, wherever the position is', () => {
    inRoutine(() => {
      const fd = mi_file_open(path, O_RDWR | O_APPEND, 0);
      expect([read(fd, 1), write(fd, 'x'), mi_file_tell(fd)]).toEqual(['0', 1, 11]);
    });
    expect(contents(path)).toBe('0123456789x');
  });

  test('only the 8-byte functions reach beyond 2 GB', () => {
    inRoutine(() => {
      const fd = mi_file_open(path, O_RDONLY, 0);
      const [sought, told] = [ref<bigint>(), ref<bigint>()];
      expect([mi_file_seek8(fd, 2n ** 32n, sought, MI_LO_SEEK_END), mi_file_tell8(fd, told)]).toEqual([
        MI_OK,
        MI_OK,
      ]);
      expect([sought.value, told.value]).toEqual([4294967306n, 4294967306n]);
      expect(withErrno(mi_file_tell(fd))).toEqual([MI_ERROR, EOVERFLOW]);
      expect(mi_file_seek(fd, 0, MI_LO_SEEK_CUR)).toBe(MI_ERROR);
    });
  });
});

describe('mi_file_to_file', () => {
  const copy = (from: string, to: string, flags = 0) =>
    inRoutine((conn) =>
      withErrno(mi_file_to_file(conn, from, MI_O_SERVER_FILE, to, MI_O_CLIENT_FILE | flags)),
    );

  test('it copies all of a large file, and returns the name of the copy', () => {
    const bytes = Buffer.alloc(3_000_001, 'abcdefg');
    fs.writeFileSync(path, bytes);
    expect(copy(path, other)).toEqual([other, 0]);
    expect(fs.readFileSync(other).equals(bytes)).toBe(true);
  });

  test('it replaces the target, unless it is told to append', () => {
    fs.writeFileSync(other, 'ab');
    copy(other, path);
    copy(other, path, MI_O_APPEND);
    expect(contents(path)).toBe('abab');
  });

  test('a copy that cannot be made leaves the target alone', () => {
    expect(copy(other, path)).toEqual([null, ENOENT]);
    expect(copy(folder, path)).toEqual([null, EISDIR]);
    expect(copy(path, path)).toEqual([null, EINVAL]);
    fs.writeFileSync(other, 'ab');
    expect(copy(other, path, MI_O_EXCL)).toEqual([null, EEXIST]);
    expect(contents(path)).toBe('0123456789');
  });

  test('a reader of the earlier target keeps it whole while it is replaced', () => {
    const reader = fs.openSync(path, 'r');
    fs.writeFileSync(other, 'ab');
    copy(other, path);
    expect([fs.readFileSync(reader, 'utf8'), contents(path)]).toEqual(['0123456789', 'ab']);
    fs.closeSync(reader);
  });

  test('it needs a connection, and a file on the server', () => {
    expect(failureInRoutine(() => mi_file_to_file(null, path, 0, other, 0)).sqlcode).toBe(-7520);
    const error = failureInRoutine((conn) =>
      mi_file_to_file(conn, path, MI_O_CLIENT_FILE, other, MI_O_CLIENT_FILE),
    );
    expect(error.sqlcode).toBe(-7420);
  });
});
