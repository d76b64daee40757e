/** A blade's exit() goes to the runtime, or it could end a test run as a success. */
export const ESCAPE_LINK_FLAGS: readonly string[] =
  process.platform === 'linux' ? ['-Wl,--wrap=exit', '-Wl,--wrap=_exit', '-Wl,--wrap=_Exit'] : [];
