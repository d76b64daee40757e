/** The value is neither NULL, a row nor a collection. @group Rows */
export const MI_NORMAL_VALUE = 0;
/** The value is NULL. @group Rows */
export const MI_NULL_VALUE = 1;
/** The value is an `MI_ROW`. @group Rows */
export const MI_ROW_VALUE = 2;
/** The value is an `MI_COLLECTION`. @group Rows */
export const MI_COLLECTION_VALUE = 3;
