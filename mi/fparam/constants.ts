/** The first call of an iterator, which sets it up. @group MI_FPARAM */
export const SET_INIT = 0;
/** A call of an iterator that asks for its next value. @group MI_FPARAM */
export const SET_RETONE = 1;
/** The last call of an iterator, in which it cleans up. @group MI_FPARAM */
export const SET_END = 2;
