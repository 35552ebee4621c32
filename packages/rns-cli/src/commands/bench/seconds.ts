import { RnsError } from '@rns-toolkit/core';

/** Each benchmark checks the range for itself. */
export function parseSeconds(written: string): number {
  const seconds = written.trim() === '' ? Number.NaN : Number(written);
  if (Number.isNaN(seconds)) throw new RnsError('INVALID_ARGUMENT', '--seconds must be a number, such as 0.5');
  return seconds;
}
