/** A name or a heading with only its letters and digits, so that `First Name` is `first_name`. */
export function plainName(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
