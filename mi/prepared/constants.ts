/** Asks for a prepared query's values in their own form, and not as text. @group Prepared statements */
export const MI_BINARY = 0x01;
/** Makes a cursor read-only, so that WHERE CURRENT OF cannot name it. @group Prepared statements */
export const MI_SEND_READ = 0x02;
/** Lets a cursor move backward. @group Prepared statements */
export const MI_SEND_SCROLL = 0x04;
/** Keeps a cursor open when its transaction ends. @group Prepared statements */
export const MI_SEND_HOLD = 0x08;

/** One of the `MI_CURSOR_*` constants, for a query's cursor or a collection's. @group Prepared statements */
export type MI_CURSOR_ACTION = number;
/** Moves a cursor forward. @group Prepared statements */
export const MI_CURSOR_NEXT = 0;
/** Moves a cursor backward. @group Prepared statements */
export const MI_CURSOR_PRIOR = 1;
/** Moves a cursor to the start. @group Prepared statements */
export const MI_CURSOR_FIRST = 2;
/** Moves a cursor to the end. @group Prepared statements */
export const MI_CURSOR_LAST = 3;
/** Moves a cursor to the position that the jump gives, counted from 1. @group Prepared statements */
export const MI_CURSOR_ABSOLUTE = 4;
/** Moves a cursor by the jump. @group Prepared statements */
export const MI_CURSOR_RELATIVE = 5;
/** Leaves a collection's cursor where it is. @group Prepared statements */
export const MI_CURSOR_CURRENT = 6;
