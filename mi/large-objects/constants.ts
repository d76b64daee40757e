/** The size of an `MI_LO_HANDLE`, in bytes. @group Large objects */
export const MI_LO_SIZE = 72;

/** Every write goes to the end. By itself it opens for writing only. @group Large objects */
export const MI_LO_APPEND = 0x0001;
/** Open for writing only. @group Large objects */
export const MI_LO_WRONLY = 0x0002;
/** Open for reading only, which is the default. @group Large objects */
export const MI_LO_RDONLY = 0x0004;
/** Open for reading and writing. @group Large objects */
export const MI_LO_RDWR = 0x0008;
/** Open for reading, and take no notice of others' locks. @group Large objects */
export const MI_LO_DIRTY_READ = 0x0010;
/** A hint that access will be in no order. @group Large objects */
export const MI_LO_RANDOM = 0x0020;
/** A hint that access will be in order. @group Large objects */
export const MI_LO_SEQUENTIAL = 0x0040;
/** A hint that access will go from the start to the end. @group Large objects */
export const MI_LO_FORWARD = 0x0080;
/** A hint that access will go from the end to the start. @group Large objects */
export const MI_LO_REVERSE = 0x0100;
/** A hint to use the server's buffer pool. @group Large objects */
export const MI_LO_BUFFER = 0x0200;
/** A hint to use private buffers. It cannot go with MI_LO_LOCKRANGE. @group Large objects */
export const MI_LO_NOBUFFER = 0x0400;
/** Empty the object on opening it. By itself it opens for reading and writing. @group Large objects */
export const MI_LO_TRUNC = 0x0800;
/** A write locks the whole object, which is the default. @group Large objects */
export const MI_LO_LOCKALL = 0x1000;
/** A write locks only its own bytes, and `mi_lo_lock` may be used. @group Large objects */
export const MI_LO_LOCKRANGE = 0x2000;

/** A lock that lets others read. @group Large objects */
export const MI_LO_SHARED_MODE = 1;
/** A lock that keeps others from reading and writing. @group Large objects */
export const MI_LO_EXCLUSIVE_MODE = 2;

/** Log changes to the data. @group Large objects */
export const MI_LO_ATTR_LOG = 0x01;
/** Do not log changes to the data. This is recorded, but they still roll back. @group Large objects */
export const MI_LO_ATTR_NO_LOG = 0x02;
/** Keep the time of the last read. @group Large objects */
export const MI_LO_ATTR_KEEP_LASTACCESS_TIME = 0x08;
/** Do not keep the time of the last read. @group Large objects */
export const MI_LO_ATTR_NOKEEP_LASTACCESS_TIME = 0x10;
/** Give data pages a header and a trailer. This is only recorded. @group Large objects */
export const MI_LO_ATTR_HIGH_INTEG = 0x20;
/** Give data pages no header or trailer. This is only recorded. @group Large objects */
export const MI_LO_ATTR_MODERATE_INTEG = 0x40;
/** ESQL/C's name for MI_LO_ATTR_LOG. @group Large objects */
export const LO_LOG = 0x01;
/** ESQL/C's name for MI_LO_ATTR_NO_LOG. @group Large objects */
export const LO_NOLOG = 0x02;

/** Multirepresentational data is in the value itself. @group Large objects */
export const MI_MULTIREP_SMALL = 0;
/** Multirepresentational data is in a smart large object. @group Large objects */
export const MI_MULTIREP_LARGE = 1;
