/** What a trampoline calls its function: an FNV-1a hash of the name, so that adding one renumbers no other. */
export function functionNumber(name: string): number {
  return (
    [...name].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193), 0x811c9dc5) >>> 2
  );
}
