/**
 * Shenoy–Kumaresan extension (IEEE Trans. Computers, 1989): exact for every x in [0, M).
 *
 * Modulo a redundant m_r, the CRT identity reads k ≡ Σ ξ_i·m_i⁻¹ − x·M⁻¹, and k < n ≤ m_r makes that k itself.
 * The residue x mod m_r is trusted: a stale one gives a wrong result, and nothing here can tell.
 */

import { assertCoprime, type Base } from '../base/base';
import type { ChannelArithmetic } from '../channel/arithmetic';
import { channelTable } from '../channel/description';
import { bitLength, inverse, leastCoprime } from '../integer/arithmetic';
import { crtExtension } from './crt-sum';
import type { BindCount, DescribeExtension, ExtensionVariant } from './variant';

/** The least number from 2^⌈lg n⌉ up that is coprime to both bases, for an extension out of n channels. */
export function leastRedundantModulus(from: Base, to: Base): bigint {
  const powerOfTwo = 1n << BigInt(Math.max(1, bitLength(BigInt(from.moduli.length - 1))));
  return leastCoprime(from.range * to.range, powerOfTwo - 1n);
}

/** Finds k from the coefficients in this base and the residue modulo m_r. */
export const redundantCount =
  ({ moduli, range }: Base, redundantModulus: bigint): BindCount =>
  <Word>({ constant, dot }: ChannelArithmetic<Word>) => {
    const modulus = constant(redundantModulus);
    const weights = [...moduli, -range].map((factor) => constant(inverse(factor, redundantModulus)));
    return (coefficients: readonly Word[], redundant?: Word) =>
      dot([...coefficients, redundant as Word], weights, modulus);
  };

export const shenoyKumaresan: ExtensionVariant = {
  name: 'shenoy-kumaresan',
  source: 'Shenoy and Kumaresan, 1989',
  usesRedundantResidue: true,
  plan(setting) {
    const { moduli, range } = setting.from;
    const redundantModulus = setting.redundantModulus as bigint;
    assertCoprime(redundantModulus, moduli);
    const weightOf = (factor: bigint): bigint => inverse(factor, redundantModulus);
    const describe: DescribeExtension = (M) => ({
      tables: [
        channelTable(
          'overflowWeights',
          'm_i^-1 mod m_r, the weight of each coefficient in k',
          moduli,
          moduli.map(weightOf),
        ),
        channelTable(
          'redundantWeight',
          `-${M}^-1 mod m_r, the weight of the redundant residue in k`,
          [redundantModulus],
          [weightOf(-range)],
        ),
      ],
    });
    return {
      inputLimit: range,
      outputLimit: range,
      conditions: [
        {
          formula: 'n ≤ m_r',
          purpose: 'the redundant channel holds every overflow count',
          left: BigInt(moduli.length),
          right: redundantModulus,
        },
      ],
      ...crtExtension(setting, redundantCount(setting.from, redundantModulus), describe),
    };
  },
};
