/** The primes below `limit`, by Eratosthenes' sieve on the odd numbers. */
export function primesBelow(limit: number): number[] {
  const composite = new Uint8Array(limit);
  const primes = limit > 2 ? [2] : [];
  for (let candidate = 3; candidate < limit; candidate += 2) {
    if (composite[candidate]) continue;
    primes.push(candidate);
    for (let multiple = candidate * candidate; multiple < limit; multiple += 2 * candidate) composite[multiple] = 1;
  }
  return primes;
}

/** By trial division, for numbers that a table can be indexed by. */
export const isSmallPrime = (n: number): boolean =>
  n > 1 && primesBelow(Math.floor(Math.sqrt(n)) + 1).every((prime) => n % prime !== 0);

/** g^0, g^1, … g^(p−2) modulo an odd prime p, for the first g from `least` up that is a primitive root. */
export function powersOfRoot(p: number, least = 2): Uint32Array {
  const powers = new Uint32Array(p - 1);
  for (let root = least; ; root++) {
    let [order, power] = [0, 1];
    do {
      powers[order++] = power;
      power = (power * root) % p;
    } while (power > 1);
    if (order === p - 1) return powers;
  }
}
