import { styleText } from 'node:util';
import type { Terminal } from './terminal';

export type Color = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';
export type Paint = (color: Color, text: string) => string;

/** Colours standard output if that is a screen, or FORCE_COLOR is set. NO_COLOR wins over both. */
export function painter({ env, screen }: Terminal): Paint {
  const wanted = env.FORCE_COLOR ? !/^(0|false)$/.test(env.FORCE_COLOR) : screen && env.TERM !== 'dumb';
  return wanted && !env.NO_COLOR
    ? (color, text) => styleText(color, text, { validateStream: false })
    : (_, text) => text;
}
