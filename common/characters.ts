const BLANK = 0x20;
const SURROGATE = /[\ud800-\udfff]/;

/** Whether any character takes two UTF-16 units. */
export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** How many UTF-16 units the character at an index takes. */
export function codePointWidth(text: string, index: number): number {
  return text.codePointAt(index)! > 0xffff ? 2 : 1;
}

export function characterCount(text: string): number {
  return hasSurrogates(text) ? [...text].length : text.length;
}

/** The length without the blanks at the end. */
export function unpaddedLength(text: string): number {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === BLANK) end--;
  return end;
}
