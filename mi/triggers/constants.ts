/** No trigger is running. @group Triggers */
export const MI_TRIGGER_NOT_IN_EVENT = 0x1;
/** An INSERT fired the trigger. @group Triggers */
export const MI_TRIGGER_INSERT_EVENT = 0x2;
/** A DELETE fired the trigger. @group Triggers */
export const MI_TRIGGER_DELETE_EVENT = 0x4;
/** An UPDATE fired the trigger. @group Triggers */
export const MI_TRIGGER_UPDATE_EVENT = 0x8;
/** A SELECT fired the trigger. This server never sets it. @group Triggers */
export const MI_TRIGGER_SELECT_EVENT = 0x10;
/** The action is a BEFORE action. @group Triggers */
export const MI_TRIGGER_BEFORE_EVENT = 0x20;
/** The action is an AFTER action. @group Triggers */
export const MI_TRIGGER_AFTER_EVENT = 0x40;
/** The action is a FOR EACH ROW action. @group Triggers */
export const MI_TRIGGER_FOREACH_EVENT = 0x80;
/** The trigger is an INSTEAD OF trigger. This server never sets it. @group Triggers */
export const MI_TRIGGER_INSTEAD_EVENT = 0x100;
/** Another server fired the trigger. This server never sets it. @group Triggers */
export const MI_TRIGGER_REMOTE_EVENT = 0x200;
/** Asks for the innermost trigger's table. @group Triggers */
export const MI_TRIGGER_CURRENTTABLE = 0x1;
/** Asks for the outermost trigger's table. @group Triggers */
export const MI_TRIGGER_TOPTABLE = 0x2;
/** Asks for the table's own name. @group Triggers */
export const MI_TRIGGER_TABLENAME = 0x4;
/** Asks for the name of the table's owner. @group Triggers */
export const MI_TRIGGER_OWNERNAME = 0x8;
/** Asks for the name of the table's database. @group Triggers */
export const MI_TRIGGER_DBASENAME = 0x10;
/** Asks for the server's name. @group Triggers */
export const MI_TRIGGER_SERVERNAME = 0x20;
/** Asks for all four names. @group Triggers */
export const MI_TRIGGER_FULLNAME = 0x3c;
