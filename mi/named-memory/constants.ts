/** A block of that name already exists in that duration. @group Named memory */
export const MI_NAME_ALREADY_EXISTS = -2;
/** There is no block of that name in that duration. @group Named memory */
export const MI_NO_SUCH_NAME = -3;
/** Someone holds the block's lock. @group Named memory */
export const MI_LOCK_IS_BUSY = -4;
/** Waiting for the lock could deadlock. It is never returned here: any wait is a `would-block` fault. @group Named memory */
export const MI_POTENTIAL_DEADLOCK = -5;
