export const ESCAPE_LINK_FLAGS: readonly string[] = [];
