import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hex } from '#testing/bytes';
import { curves } from './curves.fixture';

const page = readFileSync(new URL('../../../../docs/pairings.md', import.meta.url), 'utf8');

/** A curve on the reference engine, and a way to count what a call makes it do. */
function observed(standard) {
  let counts = [0, 0, 0, 0];
  const instruction = ({ op, outputs }) => {
    if (op === 'combine') counts[2] += outputs.length;
    if (op !== 'reduce') return;
    counts[0] += outputs.length;
    counts[1] += outputs.flatMap(({ products }) => products).length;
    counts[3]++;
  };
  const count = (work) => {
    counts = [0, 0, 0, 0];
    return { result: work(), counts };
  };
  return { curve: standard.withEngine({ observer: { instruction } }), count };
}

describe.each(curves)('$name on the reference engine', ({ name, standard, answers }) => {
  const { curve, count } = observed(standard);
  const { G1, G2, fields } = curve;

  test('a pairing is right, and costs what docs/pairings.md says', () => {
    const [p, q] = [G1.Point.BASE, G2.Point.BASE];
    for (const point of [p, q]) point.is0();
    const { result, counts } = count(() => curve.pairing(p, q));
    expect(hex(fields.Fp12.toBytes(result))).toBe(answers.pairings[0].pairing.join(''));
    expect(page).toContain(`| ${name} | ${counts.map((figure) => figure.toLocaleString('en')).join(' | ')} |`);
  });

  test('a point is tested for its subgroup once, and its sums never', () => {
    const q = G2.Point.fromAffine(standard.G2.Point.BASE.double().toAffine());
    const reductions = (point) => count(() => point.assertValidity()).counts[0];
    expect(reductions(q)).toBeGreaterThan(500);
    expect([q, q.add(q.double())].map(reductions)).toEqual([0, 0]);
  });
});
