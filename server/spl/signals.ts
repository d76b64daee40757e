import type { Block, LoopKind } from '../syntax/ast/spl';
import type { Value } from '../values/value';
import type { Frame } from './frame';

/** Why a block stopped before its end. */
export type Signal =
  | { readonly kind: 'exit' | 'continue'; readonly loop?: LoopKind; readonly label?: string }
  | { readonly kind: 'goto'; readonly label: string }
  | { readonly kind: 'return'; readonly value?: Value }
  /** A handler has run, and the block of this frame is over. */
  | { readonly kind: 'leave'; readonly frame: Frame };

/** Running SPL. It yields each value of RETURN WITH RESUME. */
export type Steps = Generator<Value, Signal | undefined>;

export type BlockRunner = (block: Block, parent: Frame) => Steps;
