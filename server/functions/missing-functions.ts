/** Built-in functions of Informix that are not emulated, so that a call is not mistaken for a misspelling. */
const NAMES = new Set([
  // Encryption
  'decrypt_binary',
  'decrypt_char',
  'encrypt_aes',
  'encrypt_tdes',
  'gethint',
  // JSON and XML
  'existsnode',
  'extract',
  'extractclob',
  'extractvalue',
  'extractvalueclob',
  'idsxmlparse',
  'xsltransform',
  'xsltransformasblob',
  'xsltransformasclob',
  // Hierarchical queries
  'sys_connect_by_path',
  // Administration
  'format_units',
  'ifx_allow_newline',
  'ifx_checksum',
  'ifx_replace_module',
  'ifx_unload_module',
]);

/** Whole families, by the start of their names. */
const PREFIXES = ['bson_', 'genxml', 'ifx_grid_', 'regex_', 'seclabel_'];

/** Whether Informix has a built-in function of this lower-case name that the emulator lacks. */
export function missingBuiltIn(name: string): boolean {
  return NAMES.has(name) || PREFIXES.some((prefix) => name.startsWith(prefix));
}
