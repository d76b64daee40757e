import type { ForeignFunction } from './driver';
import type { RuntimeLibrary } from './runtime-library';

/** So many sealed mappings keep their addresses, and still fault when they are touched. */
const QUARANTINE_COUNT = 8192;

/** Some pages, with an untouchable one on either side. */
export interface Mapping {
  readonly start: number;
  readonly size: number;
  isMapped: boolean;
}

/** The pages of all servers' guarded blocks. It knows no block, so it keeps no server alive. */
export class PageMappings {
  readonly pageSize: number;
  private readonly quarantine = new Set<Mapping>();
  private readonly mapPages: ForeignFunction;
  private readonly sealPages: ForeignFunction;
  private readonly unmapPages: ForeignFunction;

  constructor({ find }: RuntimeLibrary) {
    this.pageSize = find('datablade_page_size', 'word', [])() as number;
    this.mapPages = find('datablade_map_pages', 'word', ['word']);
    this.sealPages = find('datablade_seal_pages', 'int', ['word', 'word']);
    this.unmapPages = find('datablade_unmap_pages', 'void', ['word', 'word']);
  }

  /** Gives nothing if the system has no more mappings to spare. @param size - A whole number of pages. */
  map(size: number): Mapping | undefined {
    const start = this.mapPages(size) as number;
    return start === 0 ? undefined : { start, size: size + 2 * this.pageSize, isMapped: true };
  }

  /** Makes all of it untouchable. */
  seal(mapping: Mapping): void {
    this.sealPages(mapping.start, mapping.size);
    this.quarantine.add(mapping);
    if (this.quarantine.size >= 2 * QUARANTINE_COUNT) this.forget(QUARANTINE_COUNT);
  }

  /** Gives up the addresses of the oldest sealed mappings. */
  forget(keep = 0): void {
    for (const mapping of this.quarantine) {
      if (this.quarantine.size <= keep) return;
      this.quarantine.delete(mapping);
      mapping.isMapped = false;
      this.unmapPages(mapping.start, mapping.size);
    }
  }
}
