import { codePointWidth } from './characters';

export const ANY_CHARACTER = -1;
export const ANY_RUN = -2;

/** Ranges of code points, such as MATCHES has in brackets. */
export interface CharacterSet {
  readonly negated: boolean;
  readonly ranges: readonly (readonly [low: number, high: number])[];
}

/** A code point that stands for itself, one of the two wildcards, or a set. */
export type Step = number | CharacterSet;

/** The steps that match just this text. */
export function literalSteps(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0)!);
}

/** What every match starts with. */
export function prefixOf(steps: readonly Step[]): string {
  let prefix = '';
  for (const step of steps) {
    if (typeof step !== 'number' || step < 0) break;
    prefix += String.fromCodePoint(step);
  }
  return prefix;
}

function accepts(step: Step, code: number): boolean {
  if (typeof step === 'number') return step === code || step === ANY_CHARACTER;
  return step.ranges.some(([low, high]) => low <= code && code <= high) !== step.negated;
}

/**
 * Only the latest run is ever retried, which bounds the time by the product of the two lengths.
 *
 * @param end - How far into the text the steps have to reach.
 */
export function matches(steps: readonly Step[], text: string, end: number = text.length): boolean {
  let step = 0;
  let at = 0;
  let retryStep = -1;
  let retryAt = 0;
  for (;;) {
    if (step === steps.length) {
      if (at >= end || retryStep === step) return true;
    } else if (steps[step] === ANY_RUN) {
      retryStep = ++step;
      retryAt = at;
      continue;
    } else if (at < text.length && accepts(steps[step], text.codePointAt(at)!)) {
      at += codePointWidth(text, at);
      step++;
      continue;
    }
    if (retryStep < 0 || retryAt >= text.length) return false;
    at = retryAt += codePointWidth(text, retryAt);
    step = retryStep;
  }
}
