/** The private operation as programs. They do not depend on the key, so each is compiled once. */
import type { Program, Variable } from '@rns-toolkit/core';
import { cachedProgram, recordFixedWindowPower, recordSlidingWindowPower } from '../modexp/programs';

/** Each program has a sum of two products. */
export const HEADROOM = 2;

/** Loads two numbers, in these fields, and holds them. */
export const holdProgram = (fields: readonly [number, number]): Program =>
  cachedProgram(`hold ${fields}`, (builder) => {
    const values = fields.flatMap((field) => builder.variables(1, field));
    builder.load(values);
    builder.write(values);
  });

/**
 * x^d modulo p and modulo q, in step. Since r^(e·d) = r for any unit r,
 *
 *   x^d = x·r^(e−1) · (x·r^e)^(d−1).
 *
 * So the secret exponent meets only a random base, and yet r needs no inverse and can be new on every call.
 *
 * Held: the weight of x's high half. Numbers: that half, the low half, and r. Digits: e − 1, then d − 1.
 * Each but e comes once for p and once for q. `perScan` is that of `recordFixedWindowPower`.
 */
export const halvesProgram = (publicWindow: number, secretWindow: number, perScan: number): Program =>
  cachedProgram(`rsa halves ${publicWindow} ${secretWindow} ${perScan}`, (builder) => {
    const pair = (): Variable[] => [0, 1].flatMap((field) => builder.variables(1, field));
    const [weight, high, low, r, cofactor, power] = Array.from({ length: 6 }, pair);
    builder.read(weight);
    builder.load([...high, ...low, ...r]);

    recordSlidingWindowPower(builder, cofactor, r, publicWindow);
    builder.assign(
      cofactor,
      cofactor.map((rPower, i) => high[i].mul(weight[i]).add(low[i]).mul(rPower)),
    );
    recordFixedWindowPower(
      builder,
      power,
      cofactor.map((x, i) => x.mul(r[i])),
      secretWindow,
      perScan,
    );
    builder.store(power.map((x, i) => x.mul(cofactor[i])));
  });

/**
 * Modulo n: stores s = s_p·c_p + s_q·c_q, then s^e. Held: c_p, which is 1 modulo p and 0 modulo q, and c_q, which is
 * the reverse. Numbers: s_p and s_q. Digits: e.
 */
export const recombineProgram = (window: number): Program =>
  cachedProgram(`rsa recombine ${window}`, (builder) => {
    const [cp, cq, sp, sq, s, check] = builder.variables(6);
    builder.read([cp, cq]);
    builder.load([sp, sq]);
    builder.assign([s], [sp.mul(cp).add(sq.mul(cq))]);
    recordSlidingWindowPower(builder, [check], [s], window);
    builder.store([s, check]);
  });
