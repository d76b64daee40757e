/** A fetch found no element where it moved to. @group Collections */
export const MI_END_OF_DATA = 4;
/** Opens a collection for fetches only. @group Collections */
export const MI_COLL_READONLY = 1;
/** Opens a collection with a cursor that never moves back. @group Collections */
export const MI_COLL_NOSCROLL = 2;
/** Moves a cursor forward by one. @group Collections */
export const MI_CURSOR_NEXT = 0;
/** Moves a cursor back by one. @group Collections */
export const MI_CURSOR_PRIOR = 1;
/** Moves a cursor to the first element or row. @group Collections */
export const MI_CURSOR_FIRST = 2;
/** Moves a cursor to the last element or row. @group Collections */
export const MI_CURSOR_LAST = 3;
/** Moves a cursor to a position, counted from 1. @group Collections */
export const MI_CURSOR_ABSOLUTE = 4;
/** Moves a cursor by a number of positions, which may be negative. @group Collections */
export const MI_CURSOR_RELATIVE = 5;
/** Leaves a cursor where it is. @group Collections */
export const MI_CURSOR_CURRENT = 6;

/** One of the `MI_CURSOR_` constants. @group Collections */
export type MI_CURSOR_ACTION = number;
