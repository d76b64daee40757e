/** What a structured document gives to an index. */
export interface Extract {
  /** Each value of each field. */
  readonly fields: readonly (readonly [name: string, text: string])[];
  /** The text for the unstructured field, if the index has one. */
  readonly contents: string | undefined;
}

const MAX_PATH = 4000;
const FREE_GROWTH = 1_000_000;
const MAX_FACTOR = 20;

/**
 * Keeps the work on a document in proportion to its size. Entities, paths and the text of subtags each repeat a part
 * of it, so that a megabyte could come to gigabytes.
 */
export class Growth {
  private room: number;
  private readonly names = new Set<string>();

  constructor(
    size: number,
    private readonly refusal: (problem: string) => Error,
  ) {
    this.room = FREE_GROWTH + MAX_FACTOR * size;
  }

  add(characters: number): void {
    if ((this.room -= characters) < 0)
      throw this.refusal(`what is indexed would be over ${MAX_FACTOR} times the size of the document.`);
  }

  /** A field's name is stored once, however many values it has. */
  addField(name: string): void {
    if (this.names.has(this.checkedPath(name))) return;
    this.names.add(name);
    this.add(name.length);
  }

  checkedPath(path: string): string {
    if (path.length <= MAX_PATH) return path;
    throw this.refusal(`a path has more than ${MAX_PATH} characters.`);
  }
}
