import type { SessionObjects } from '../../server/large-objects/descriptor';
import type { MI_CONNECTION } from '../connections/connection';
import { boxArgument, type Ref } from '../core/ref';
import { objectCall, openForCaller } from './calls';
import { openMode } from './flags';
import { allocateHandle, fillBox, type MI_LO_FD, type MI_LO_HANDLE } from './handle';

/** The path of a function that makes an object and opens it. `make` gives the handle of the filled object. */
export function creatingCall(
  name: string,
  conn: MI_CONNECTION | null,
  flags: number,
  given: Ref<MI_LO_HANDLE | null> | null,
  make: (objects: SessionObjects) => Uint8Array,
): MI_LO_FD {
  return objectCall(name, conn, (objects) => {
    const box = boxArgument(given, 'LOhdl_dptr');
    const { handle, mode } = objects.atomically(() => {
      const made = make(objects);
      const wanted = openMode(flags, objects.store.require(made).characteristics.openFlags);
      fillBox(box, 'LOhdl_dptr', made, allocateHandle);
      return { handle: made, mode: wanted };
    });
    return openForCaller(objects, handle, mode);
  });
}
