import type { Row } from '../values/value';

/** Rows lie in pages, and pages in books, so that the first change to a copy of a large heap copies little. */
const BITS = 7;
const MASK = (1 << BITS) - 1;

interface Part<Item> {
  /** Whose part this is to write; anyone else copies it first. */
  readonly owner: object;
  readonly items: (Item | undefined)[];
}

type Page = Part<Row>;
type Book = Part<Page>;

function owned<Item>(part: Part<Item> | undefined, owner: object): Part<Item> {
  return part?.owner === owner ? part : { owner, items: part ? part.items.slice() : [] };
}

/** Rows by rowid, counted from 1. Copies share their pages until one of them writes. */
export class Heap {
  /** The highest rowid handed out. */
  last = 0;
  size = 0;
  private owner: object = {};
  private books: Part<Book> = { owner: this.owner, items: [] };

  get(rowid: number): Row | undefined {
    return this.page(rowid >>> BITS)?.items[rowid & MASK];
  }

  set(rowid: number, row: Row | undefined): void {
    const rows = this.writable(rowid >>> BITS);
    if (rows[rowid & MASK] !== undefined) this.size--;
    if (row !== undefined) this.size++;
    rows[rowid & MASK] = row;
    if (rowid > this.last) this.last = rowid;
  }

  *rows(): Generator<Row> {
    for (let rowid = 1; rowid <= this.last; rowid++) {
      const row = this.get(rowid);
      if (row !== undefined) yield row;
    }
  }

  /** The rowids whose rows are not the very same in another heap. Shared pages are passed over. */
  differences(other: Heap): number[] {
    const rowids: number[] = [];
    for (let number = 0; number <= Math.max(this.last, other.last) >>> BITS; number++) {
      if (this.book(number) === other.book(number)) number |= MASK;
      if (this.page(number) === other.page(number)) continue;
      for (let rowid = number << BITS; rowid >>> BITS === number; rowid++)
        if (this.get(rowid) !== other.get(rowid)) rowids.push(rowid);
    }
    return rowids;
  }

  clone(): Heap {
    const copy = new Heap();
    copy.last = this.last;
    copy.size = this.size;
    copy.books = this.books;
    this.owner = {};
    return copy;
  }

  private book(page: number): Book | undefined {
    return this.books.items[page >>> BITS];
  }

  private page(number: number): Page | undefined {
    return this.book(number)?.items[number & MASK];
  }

  private writable(number: number): (Row | undefined)[] {
    const { owner } = this;
    const page = this.page(number);
    if (page?.owner === owner) return page.items;
    this.books = owned(this.books, owner);
    const book = (this.books.items[number >>> BITS] = owned(this.book(number), owner));
    return (book.items[number & MASK] = owned(page, owner)).items;
  }
}
