// The MI_O_ flags lie above the operating system's O_ flags, so that the two kinds can be combined.

/** Open for reading only. @group Files */
export const MI_O_RDONLY = 0x00800000;
/** Open for writing only, and create the file if need be. @group Files */
export const MI_O_WRONLY = 0x01000000;
/** Open for reading and writing, and create the file if need be. @group Files */
export const MI_O_RDWR = 0x01800000;
/** Write at the end of the file. @group Files */
export const MI_O_APPEND = 0x02000000;
/** Empty the file first. @group Files */
export const MI_O_TRUNC = 0x04000000;
/** Fail if the file exists. @group Files */
export const MI_O_EXCL = 0x08000000;
/** The file holds text. Its bytes are left as they are, as on UNIX. @group Files */
export const MI_O_TEXT = 0x10000000;
/** The file holds bytes, which is the default. @group Files */
export const MI_O_BINARY = 0;
/** The file is on the client's computer, which here is the server's too. @group Files */
export const MI_O_CLIENT_FILE = 0x20000000;
/** The file is on the server's computer. @group Files */
export const MI_O_SERVER_FILE = 0x40000000;

/** Seek from the start. It equals C's `SEEK_SET`. @group Files */
export const MI_LO_SEEK_SET = 0;
/** Seek from the current position. It equals C's `SEEK_CUR`. @group Files */
export const MI_LO_SEEK_CUR = 1;
/** Seek from the end. It equals C's `SEEK_END`. @group Files */
export const MI_LO_SEEK_END = 2;
