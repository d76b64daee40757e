/** A fetch found no element where it moved to. @group Collections */
export const MI_END_OF_DATA = 4;
/** Opens a collection for fetches only. @group Collections */
export const MI_COLL_READONLY = 1;
/** Opens a collection with a cursor that never moves back. @group Collections */
export const MI_COLL_NOSCROLL = 2;
