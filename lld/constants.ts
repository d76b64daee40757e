/** Open for reading only. @group Constants */
export const LLD_RDONLY = 0x01;
/** Open for writing only. @group Constants */
export const LLD_WRONLY = 0x02;
/** Open for reading and writing. @group Constants */
export const LLD_RDWR = 0x04;
/** Empty the object on opening it. It needs write access. @group Constants */
export const LLD_TRUNC = 0x08;
/** Move to the end before every write. @group Constants */
export const LLD_APPEND = 0x10;
/** Open for sequential access, which refuses `lld_seek`. @group Constants */
export const LLD_SEQ = 0x20;

/** Seek from the start. @group Constants */
export const LLD_SEEK_SET = 0;
/** Seek from the current position. @group Constants */
export const LLD_SEEK_CUR = 1;
/** Seek from the end. @group Constants */
export const LLD_SEEK_END = 2;

/** The `type` of an `lld_lob_t` that holds bytes. @group Constants */
export const LLD_BLOB = 1;
/** The `type` of an `lld_lob_t` that holds text. @group Constants */
export const LLD_CLOB = 2;

/** The call succeeded. @group Constants */
export const LLD_E_OK = 0;
/** Large Object Locator itself went wrong. @group Constants */
export const LLD_E_INTERNAL = 1;
/** An API call failed, and a callback handled its error or a client made it. @group Constants */
export const LLD_E_EXCEPTION = 2;
/** SQL failed under ESQL/C. No function here gives it. @group Constants */
export const LLD_E_SQL = 3;
/** The operating system refused, or a buffer or its length is wrong. @group Constants */
export const LLD_E_ERRNO = 4;
/** The row is not a well-formed `lld_locator`. @group Constants */
export const LLD_E_ROW = 5;
/** The protocol is unknown, or is not that of the locator's pointer. @group Constants */
export const LLD_E_PROTOCOL = 6;
/** The location does not suit the protocol. @group Constants */
export const LLD_E_LOCATION = 7;
/** The object to be created is already there. @group Constants */
export const LLD_E_EXISTS = 8;
/** There is no such object. @group Constants */
export const LLD_E_NOTEXIST = 9;
/** The open flags do not go together. @group Constants */
export const LLD_E_FLAGS = 10;
/** The `LLD_IO` is closed, another session's, or not one at all. @group Constants */
export const LLD_E_LLDIO = 11;
/** A write to an object that is open only for reading. @group Constants */
export const LLD_E_RDONLY = 12;
/** A read from an object that is open only for writing. @group Constants */
export const LLD_E_WRONLY = 13;
/** A seek in an object that was opened with `LLD_SEQ`. @group Constants */
export const LLD_E_SEQ = 14;
/** A seek from an unknown origin. @group Constants */
export const LLD_E_WHENCE = 15;
/** A seek to a position that cannot exist. @group Constants */
export const LLD_E_OFFSET = 16;
