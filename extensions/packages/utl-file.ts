import { constants } from 'node:fs';
import { constants as system } from 'node:os';
import { bladeState, procedure, udr, type RoutineDefinition } from 'datablade-sdk';
import * as mi from 'datablade-sdk/mi';
import { bytesOf, textOf } from '../code-set';
import { atLeast, MAX_TEXT, raise, TEXT } from './arguments';

interface OpenFile {
  /** Its descriptor, which is also its handle. The server closes it when the session ends. */
  readonly fd: number;
  readonly path: string;
  readonly writable: boolean;
  readonly maxLine: number;
  /** The bytes written since the last end of line. */
  readonly column: number;
}

const { O_RDONLY, O_WRONLY, O_CREAT, O_TRUNC, O_APPEND } = constants;
const { EACCES, EPERM, EROFS, ENOENT, ENOTDIR, EBADF } = system.errno;
const MODES: ReadonlyMap<string, number> = new Map([
  ['r', O_RDONLY],
  ['w', O_WRONLY | O_CREAT | O_TRUNC],
  ['a', O_WRONLY | O_CREAT | O_APPEND],
]);
const [LINE_FEED, RETURN] = [0x0a, 0x0d];

const files = bladeState<readonly OpenFile[]>('packages.files', { per: 'session', initial: [] });

function errorName(errno: number): string {
  return Object.entries(system.errno).find(([, each]) => each === errno)?.[0] ?? `error ${errno}`;
}

function isMissing(): boolean {
  return [ENOENT, ENOTDIR].includes(mi.mi_file_errno());
}

/** It asks the server, which knows what a `$NAME` in the location stands for. */
function isDirectory(location: string): boolean {
  const fd = mi.mi_file_open(location, O_RDONLY | constants.O_DIRECTORY, 0);
  if (fd === mi.MI_ERROR) return !isMissing();
  mi.mi_file_close(fd);
  return true;
}

function failedToOpen(location: string, path: string): never {
  const errno = mi.mi_file_errno();
  if ([EACCES, EPERM, EROFS].includes(errno)) raise('access_denied', `The operating system refuses ${path}.`);
  if (!isMissing()) raise('invalid_operation', `${path} cannot be opened: ${errorName(errno)}.`);
  return isDirectory(location)
    ? raise('invalid_filename', `There is no file ${path}.`)
    : raise('invalid_path', `There is no directory ${location}.`);
}

function open(
  location: string | null,
  name: string | null,
  mode: string | null,
  maxLine: number | null,
): number {
  const flags = MODES.get(mode?.trimEnd().toLowerCase() ?? '');
  if (flags === undefined) raise('invalid_mode', `The mode has to be r, w or a, and is ${mode ?? 'NULL'}.`);
  if (maxLine === null || maxLine < 1 || maxLine > MAX_TEXT)
    raise('invalid_maxlinesize', `It has to be from 1 to ${MAX_TEXT}, and is ${maxLine ?? 'NULL'}.`);
  const [directory, file] = [location?.trimEnd(), name?.trimEnd()];
  if (!directory) raise('invalid_path', 'The location has to name a directory.');
  if (!file || /[/\\]|^\.\.?$/.test(file))
    raise('invalid_filename', 'The name has to be that of a file in the location.');
  const [path, writable] = [`${directory}/${file}`, flags !== O_RDONLY];
  if (writable && files.get().some((each) => each.writable && each.path === path))
    raise('file_open', `${path} is already open for writing.`);
  const fd = mi.mi_file_open(path, flags, 0o666);
  if (fd === mi.MI_ERROR) failedToOpen(directory, path);
  // The operating system lets a directory be opened for reading.
  if (!writable && isDirectory(path)) {
    mi.mi_file_close(fd);
    raise('invalid_operation', `${path} is a directory.`);
  }
  files.update((all) => [...all, { fd, path, writable, maxLine, column: 0 }]);
  return fd;
}

function fileOf(handle: number | null, use?: 'reading' | 'writing'): OpenFile {
  const file = files.get().find(({ fd }) => fd === handle);
  if (!file) raise('invalid_filehandle', `No file is open as ${handle ?? 'NULL'}.`);
  if (use && file.writable !== (use === 'writing'))
    raise('invalid_operation', `${file.path} is not open for ${use}.`);
  return file;
}

function checked(result: number, { path }: OpenFile, condition: string): number {
  if (result !== mi.MI_ERROR) return result;
  const errno = mi.mi_file_errno();
  // Restoring a snapshot brings a handle back, but cannot open its file again.
  return raise(errno === EBADF ? 'invalid_filehandle' : condition, `${path}: ${errorName(errno)}.`);
}

function close(file: OpenFile): void {
  mi.mi_file_close(file.fd);
  files.update((all) => all.filter((each) => each !== file));
}

function write(file: OpenFile, text: string): void {
  const lengths = text.split('\n').map((line, i) => bytesOf(line).length + (i === 0 ? file.column : 0));
  if (lengths.some((length) => length > file.maxLine))
    raise('write_error', `A line of ${file.path} would be longer than its max_linesize, ${file.maxLine}.`);
  const bytes = bytesOf(text);
  checked(mi.mi_file_write(file.fd, bytes, bytes.length), file, 'write_error');
  files.update((all) => all.map((each) => (each === file ? { ...file, column: lengths.at(-1) ?? 0 } : each)));
}

/** A line that is too long is left unread. */
function readLine(file: OpenFile): string {
  const { fd, path, maxLine } = file;
  const buffer = new Uint8Array(maxLine + 2);
  const ahead = buffer.subarray(0, checked(mi.mi_file_read(fd, buffer, buffer.length), file, 'read_error'));
  if (ahead.length === 0) raise('NO_DATA_FOUND', `${path} has no more lines.`);
  const end = ahead.indexOf(LINE_FEED);
  const line = end < 0 ? ahead : ahead.subarray(0, ahead[end - 1] === RETURN ? end - 1 : end);
  const consumed = line.length > maxLine ? 0 : end < 0 ? ahead.length : end + 1;
  checked(
    mi.mi_file_seek8(fd, BigInt(consumed - ahead.length), mi.ref<bigint>(), mi.MI_LO_SEEK_CUR),
    file,
    'read_error',
  );
  if (line.length > maxLine)
    raise('read_error', `A line of ${path} is longer than its max_linesize, ${maxLine}.`);
  return textOf(line);
}

const FILE = { name: 'file', type: 'integer' } as const;

export const UTL_FILE: readonly RoutineDefinition[] = [
  udr(
    'utl_file_fopen',
    {
      params: [
        { name: 'location', type: 'lvarchar' },
        { name: 'filename', type: 'lvarchar' },
        { name: 'open_mode', type: 'lvarchar' },
        { name: 'max_linesize', type: 'integer', default: 1024 },
      ],
      returns: 'integer',
      handlesNulls: true,
    },
    open,
  ),
  procedure('utl_file_fclose', { params: [{ ...FILE, mode: 'inout' }], handlesNulls: true }, (handle) => {
    close(fileOf(handle.value));
    handle.value = 0;
  }),
  procedure('utl_file_fclose_all', { params: [] }, () => void files.get().forEach(close)),
  procedure('utl_file_fflush', { params: [FILE], handlesNulls: true }, (handle) => {
    const file = fileOf(handle, 'writing');
    checked(mi.mi_file_sync(file.fd), file, 'write_error');
  }),
  procedure(
    'utl_file_get_line',
    { params: [FILE, { name: 'buffer', type: TEXT, mode: 'out' }], handlesNulls: true },
    (handle, line) => {
      line.value = readLine(fileOf(handle, 'reading'));
    },
  ),
  procedure(
    'utl_file_new_line',
    { params: [FILE, { name: 'lines', type: 'integer', default: 1 }], handlesNulls: true },
    (handle, lines) => {
      for (let left = atLeast(0, lines, 'lines'); left >= 0; left -= MAX_TEXT)
        write(fileOf(handle, 'writing'), '\n'.repeat(Math.min(left, MAX_TEXT)));
    },
  ),
  procedure(
    'utl_file_put',
    { params: [FILE, { name: 'buffer', type: 'lvarchar' }], handlesNulls: true },
    (handle, text) => {
      write(fileOf(handle, 'writing'), text ?? '');
    },
  ),
];
