import { constants } from 'node:os';
import { call, requireRoutine } from '../mi/core/context';
import { interception } from '../mi/core/interception';
import { currentFiles } from '../mi/files/file-table';
import { MI_STREAM_EFAIL } from '../mi/streams/constants';
import { MI_STREAM } from '../mi/streams/stream';
import type { SqlError } from '../server/errors/sql-error';
import { sqlError, type ErrorName } from '../server/errors/sql-errors';

/** Takes the place of a call's body. It throws an exception for callbacks to handle, or gives the call's result. */
type FailureMode = (failure: unknown, work: () => unknown) => unknown;

function injected(code: ErrorName, isam?: ErrorName): SqlError {
  return sqlError(code, { isam, detail: `A test made ${call.name}() fail.` });
}

const quietly: FailureMode = (failure) => failure;

function withErrno(name: keyof typeof constants.errno): FailureMode {
  return (failure) => {
    currentFiles().errno = constants.errno[name];
    return failure;
  };
}

function raising(code: ErrorName, isam?: ErrorName): FailureMode {
  return () => {
    throw injected(code, isam);
  };
}

/** Lets the body run as far as its first handle, by when it has set its status argument to "failed". */
function untilHandle(work: () => unknown, stop: (handle: object) => never): unknown {
  interception.handle = (handle) => {
    interception.handle = undefined;
    stop(handle);
  };
  try {
    return work();
  } finally {
    interception.handle = undefined;
  }
}

const withStatusArgument: FailureMode = (_, work) =>
  untilHandle(work, () => {
    throw injected('OUT_OF_MEMORY');
  });

/** It is the statement that fails, so that the connection has the failure to report, as after any other. */
const inStatement: FailureMode = (_, work) => {
  const { engine } = requireRoutine().execution.connection;
  const { onYield } = engine;
  engine.onYield = () => {
    engine.onYield = onYield;
    throw injected('OUT_OF_MEMORY');
  };
  try {
    return work();
  } finally {
    engine.onYield = onYield;
  }
};

/** The stream keeps the status, for `mi_stream_get_error`. */
const inStream: FailureMode = (failure, work) => {
  const stopped = new Error('The stream failed.');
  try {
    return untilHandle(work, (stream) => {
      if (stream instanceof MI_STREAM) stream.record(MI_STREAM_EFAIL);
      throw stopped;
    });
  } catch (error) {
    if (error !== stopped) throw error;
    currentFiles().errno = constants.errno.EIO;
    return failure === null ? null : MI_STREAM_EFAIL;
  }
};

/** How each function fails for want of memory or disk. The first row that matches applies. */
const FAILURE_MODES: readonly (readonly [RegExp, FailureMode])[] = [
  [/^mi_(alloc|dalloc|zalloc|realloc|named_z?alloc)$/, quietly],
  [/^mi_(file_open|stream_open_fio|tracefile_set)$/, withErrno('EMFILE')],
  [/^mi_file_(write|to_file)$/, withErrno('ENOSPC')],
  [/^mi_file_/, withErrno('EIO')],
  [/^mi_(stream_(init|open_\w+)|tracelevel_set)$/, quietly],
  [/^mi_stream_(read|write|seek|tell|getpos|setpos|length)/, inStream],
  [/^mi_(exec|exec_prepared_statement|open_prepared_statement)$/, inStatement],
  [/^mi_(next_row|routine_exec|(td_)?cast_get|save_set_get_\w+)$/, withStatusArgument],
  [/^mi_lo_(write|create|copy|expand|from_(buffer|file))/, raising('LARGE_OBJECT_ERROR', 'SBSPACE_FULL')],
  [/^mi_lo_(read|to_(buffer|file))/, raising('LARGE_OBJECT_ERROR', 'LO_CANNOT_READ')],
  [/^mi_lo_/, raising('LARGE_OBJECT_ERROR', 'LO_NO_MEMORY')],
  [/^mi_open$/, raising('NO_MEMORY_FOR_CONNECTION')],
  [/^mi_save_set_create$/, raising('NO_MEMORY_FOR_SAVE_SET')],
  [/^mi_save_set_insert$/, raising('NO_MEMORY_FOR_SAVE_SET_ROW')],
  [/^mi_/, raising('OUT_OF_MEMORY')],
];

/** The rest are ESQL/C's and the GLS library's, which return a negative status and raise nothing. */
export function failureModeOf(name: string): FailureMode {
  return FAILURE_MODES.find(([pattern]) => pattern.test(name))?.[1] ?? quietly;
}
