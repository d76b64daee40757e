import { sqlError } from '../errors/sql-errors';
import { largeObjectError } from './errors';

/** How an object is stored. Of these, only `maxBytes` and `keepAccessTime` change what it does here. */
export interface Characteristics {
  readonly sbspace: string;
  readonly logged: boolean;
  readonly keepAccessTime: boolean;
  readonly highIntegrity: boolean;
  /** In kilobytes. This and the next two are -1 where they are not set. */
  readonly extentSize: number;
  readonly estimatedBytes: number;
  readonly maxBytes: number;
  /** The API's flags for an open with mode 0; 0 where they are not set. */
  readonly openFlags: number;
}

/** What a column or a specification says. The rest is inherited. */
export type Specification = Partial<Characteristics>;

/** A space's name, with what its objects inherit. */
export type Sbspace = Specification & Pick<Characteristics, 'sbspace'>;

const SYSTEM_DEFAULTS = {
  logged: true,
  keepAccessTime: false,
  highIntegrity: true,
  extentSize: -1,
  estimatedBytes: -1,
  maxBytes: -1,
  openFlags: 0,
};

export const DEFAULT_SBSPACES: readonly Sbspace[] = [{ sbspace: 'sbspace' }];

function defined(specification: Specification): Specification {
  return Object.fromEntries(Object.entries(specification).filter(([, value]) => value !== undefined));
}

/** Fills a specification in from its sbspace, and then from the system. The first of `spaces` is the default. */
export function inherit(spaces: readonly Sbspace[], specification: Specification): Characteristics {
  const wanted = specification.sbspace?.toLowerCase();
  const space = wanted === undefined ? spaces.at(0) : spaces.find(({ sbspace }) => sbspace === wanted);
  if (space)
    return { ...SYSTEM_DEFAULTS, ...defined(space), ...defined(specification), sbspace: space.sbspace };
  if (wanted === undefined) throw largeObjectError('LO_NO_SBSPACE', 'The sbspaces option is empty.');
  throw sqlError('SBSPACE_NOT_FOUND', {
    detail: `There is no sbspace named ${wanted}. The sbspaces option has ${spaces.map(({ sbspace }) => sbspace).join(', ')}.`,
  });
}
