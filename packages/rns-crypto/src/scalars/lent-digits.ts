import type { Recoding } from './windows';

/** A long array is slow to allocate, so each recoding keeps one. It holds zeros while it is here. */
const idle = /* @__PURE__ */ new WeakMap<object, Uint32Array | undefined>();

/** Lends `use` the digits of a secret scalar, and wipes them afterwards, whether it returned or threw. */
export function withDigits<Scalar, Result>(
  recoding: Recoding<Scalar>,
  scalar: Scalar,
  use: (digits: Uint32Array) => Result,
): Result {
  const digits = idle.get(recoding) ?? new Uint32Array(recoding.digitCount);
  // The array is taken away meanwhile, since an observer may call again.
  idle.set(recoding, undefined);
  try {
    recoding.writeDigits(scalar, digits);
    return use(digits);
  } finally {
    idle.set(recoding, digits.fill(0));
  }
}
