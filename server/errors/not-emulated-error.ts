import { CODES } from './messages';
import { SqlError } from './sql-error';

/**
 * Valid Informix that this emulator does not do. Its `sqlcode` is -999, and no handler can swallow it.
 *
 * @group Errors
 */
export class NotEmulatedError extends SqlError {
  /** The class's name. */
  override readonly name: string = 'NotEmulatedError';
  /** The feature that is missing. */
  readonly feature: string;

  /** Makes one that names the missing feature. */
  constructor(feature: string) {
    super({
      sqlcode: CODES.NOT_IMPLEMENTED,
      text: 'Not implemented yet.',
      detail: `datablade-sdk does not emulate ${feature}.`,
    });
    this.feature = feature;
  }
}
