/** The end of the stream has been reached. @group Streams */
export const MI_STREAM_EEOF = -7590;
/** The operating system refused an operation on a file stream. `mi_file_errno` says why. @group Streams */
export const MI_STREAM_EFAIL = -7591;
/** The stream's class lacks the operation. @group Streams */
export const MI_STREAM_ENIMPL = -7592;
/** A seek's `whence` is none of the three constants. @group Streams */
export const MI_STREAM_EWHENCE = -7596;
/** The stream or another argument is not valid. @group Streams */
export const MI_STREAM_EBADARG = -7420;
