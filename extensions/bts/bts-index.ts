import type { VirtualIndex } from 'datablade-sdk';
import { textOf } from '../code-set';
import { TextIndex, type Document } from '../text-index/text-index';
import { Analysis } from './analysis/analysis';
import type { Extract } from './documents/fields';
import { extractJson, parseBson, parseJson } from './documents/json';
import { extractXml } from './documents/xml';
import { isBadDocument } from './errors';
import { parseQuery } from './query/parser';
import { search, type Hit } from './query/search';
import { CONTENTS, type Settings } from './settings';
import { trace } from './tracing';

/** A BLOB, a JSON and a BSON value come as bytes. */
export type Key = string | Uint8Array | null;

/** The share of an index that deleted documents may take up. None at all would make deletes take quadratic time. */
const SLACK = { deferred: 1 / 2, immediate: 1 / 16 };

/** A line for each value of each field. */
function describe(document: Document): string {
  const line = (field: string, terms: readonly string[]): string =>
    `\n  ${field}:${terms.map((term) => ` [${term}]`).join('')}`;
  return [...document].flatMap(([field, values]) => values.map((terms) => line(field, terms))).join('');
}

/** One bts index. */
export class BtsIndex {
  readonly terms: TextIndex;
  private readonly analysis: Analysis;
  /** Each row's text, in a thesaurus. */
  private readonly entries = new Map<number, string>();

  constructor(
    readonly definition: VirtualIndex,
    readonly settings: Settings,
  ) {
    this.terms = new TextIndex(SLACK[settings.deletes]);
    this.analysis = new Analysis(settings);
  }

  insert(rowid: number, keys: readonly Key[]): void {
    const texts = this.textsOf(keys);
    const document = this.analyzed(texts);
    trace(100, () => `${this.definition.name}: rowid ${rowid} has${describe(document)}`);
    this.terms.add(rowid, document);
    if (this.settings.isThesaurus) this.entries.set(rowid, [...texts.values()].flat().join(' '));
  }

  delete(rowid: number): void {
    this.terms.delete(rowid);
    this.entries.delete(rowid);
  }

  /** @param key - The position of the column that the query is asked of. */
  search(key: number, text: string, thesaurus: BtsIndex | undefined): Hit[] {
    const { defaultField, defaultOperator, maxClauses } = this.settings;
    const query = parseQuery(
      text,
      defaultField === '*' ? this.contentsField(key) : defaultField,
      defaultOperator,
    );
    const synonymsOf = (word: string): string[] => thesaurus?.entriesWith(word) ?? [];
    return search({ terms: this.terms, analysis: this.analysis, maxClauses, synonymsOf }, query);
  }

  /** The fields that rows have. Those for unstructured text are there from the start. */
  fields(): string[] {
    const { definition, settings } = this;
    const standing = settings.structure?.contents === 'none' ? [] : definition.keys;
    return [
      ...new Set([...standing.map((_, key) => this.contentsField(key)), ...this.terms.fields()]),
    ].sort();
  }

  private contentsField(key: number): string {
    return this.settings.defaultField === '*' ? this.definition.keys[key].name : CONTENTS;
  }

  private entriesWith(word: string): string[] {
    const found: string[] = [];
    const field = this.contentsField(0);
    const terms = this.analysis.of(field).terms(word);
    if (terms.length === 1)
      this.terms.visit(field, terms[0], (rowid) => found.push(this.entries.get(rowid) ?? ''));
    return found;
  }

  /** Each field's values. Columns that share a field are one text there. */
  private textsOf(keys: readonly Key[]): Map<string, string[]> {
    const texts = new Map<string, string[]>();
    const contents = new Map<string, string>();
    const add = (field: string, text: string): void => {
      const values = texts.get(field);
      if (values) values.push(text);
      else texts.set(field, [text]);
    };
    keys.forEach((value, key) => {
      const extract =
        value === null ? undefined : this.extract(value, this.definition.keys[key].operatorClass);
      for (const [field, text] of extract?.fields ?? []) add(field, text);
      if (extract?.contents === undefined) return;
      const field = this.contentsField(key);
      contents.set(
        field,
        contents.has(field) ? `${contents.get(field)} ${extract.contents}` : extract.contents,
      );
    });
    for (const [field, text] of contents) add(field, text);
    return texts;
  }

  private extract(value: string | Uint8Array, operatorClass: string): Extract | undefined {
    const { structure } = this.settings;
    const text = (): string =>
      typeof value === 'string'
        ? value
        : operatorClass === 'bts_json_ops'
          ? Buffer.from(value).toString()
          : textOf(value);
    if (!structure) return { fields: [], contents: text() };
    if (structure.kind === 'xml') return extractXml(text(), structure);
    try {
      return extractJson(
        operatorClass === 'bts_bson_ops' ? parseBson(value as Uint8Array) : parseJson(text()),
        value.length,
        structure,
      );
    } catch (error) {
      if (structure.ignoresErrors && isBadDocument(error)) return undefined;
      throw error;
    }
  }

  private analyzed(texts: ReadonlyMap<string, readonly string[]>): Document {
    const document = new Map<string, string[][]>();
    for (const [field, values] of texts) {
      const analysis = this.analysis.of(field);
      let room = this.settings.maxTokens;
      const termsOf = (text: string): string[] => {
        const terms = room > 0 ? analysis.terms(text).slice(0, room) : [];
        room -= terms.length;
        return terms;
      };
      document.set(field, values.map(termsOf));
    }
    return document;
  }
}
