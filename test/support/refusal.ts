import { expect } from 'vitest';

/** For `toThrow`: an RnsError with this code, whose message matches. */
export const refusal = (code: string, message: RegExp = /./) =>
  expect.objectContaining({ name: 'RnsError', code, message: expect.stringMatching(message) });

/** The result, or undefined for an RnsError. Any other error passes through, and so fails the test. */
export function resultOrRefusal<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if ((error as Error).name === 'RnsError') return undefined;
    throw error;
  }
}
