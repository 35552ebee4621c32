/** How many tuples of `operands` residues give each result (Papachristou, 2.1), for each result from 0 to M − 1. */
import { gcd } from '@rns-toolkit/core/internal';

export type Counts = (M: bigint, operands: number) => bigint[];

const residues = (M: bigint): bigint[] => Array.from({ length: Number(M) }, (_, k) => BigInt(k));

/** The last operand is decided by the others. */
export const sumCounts: Counts = (M, operands) => residues(M).map(() => M ** BigInt(operands - 1));

/** The count of k depends only on Q = gcd(k, M): f(Q, 1) = 1, and f(Q, D) = Σ q·φ(M/q)·f(q, D − 1) over q | Q. */
export const productCounts: Counts = (M, operands) => {
  const classes = residues(M).map((k) => gcd(k, M));
  const divisors = [...new Set(classes)];
  const totients = divisors.map((q) => BigInt(classes.filter((Q) => Q === q).length));
  let counts = divisors.map(() => 1n);
  for (let operand = 2; operand <= operands; operand++) {
    const before = counts;
    counts = divisors.map((Q) =>
      divisors.reduce((f, q, i) => (Q % q === 0n ? f + q * totients[i] * before[i] : f), 0n),
    );
  }
  return classes.map((Q) => counts[divisors.indexOf(Q)]);
};
