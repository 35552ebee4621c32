/** Finite-field Diffie-Hellman, with the key checks of NIST SP 800-56A revision 3, 5.6.2. */
import { type EngineName, type EngineOptions, Machine, RnsError } from '@rns-toolkit/core';
import { assertBytes, bytesToNumber, numberToBytes } from '@rns-toolkit/core/internal';
import { isBelow, isZero } from '../bytes/constant-time';
import { powerPublic, secretPowers } from '../modexp/power';
import { randomBits } from '../primes/random';
import type { DhGroupName } from './named-groups';
import { checkedParameters, type DhParameters } from './parameters';

/** Keys are big-endian bytes, and may be shorter than p. Results have the length of p, leading zeros included. */
export interface DhGroup extends DhParameters {
  readonly engine: EngineName;
  keygen(): { secretKey: Uint8Array; publicKey: Uint8Array };
  getPublicKey(secretKey: Uint8Array): Uint8Array;
  /** Refuses a public key that is not valid. Put the result through a key-derivation function before use. */
  getSharedSecret(secretKey: Uint8Array, publicKey: Uint8Array): Uint8Array;
  /** From 2 to p − 2, and of order q if the group has one. */
  isValidPublicKey(publicKey: Uint8Array): boolean;
}

const invalidKey = (message: string): RnsError => new RnsError('INVALID_KEY', message);

/** A named group, or a custom one, whose p and q are tested for primality. */
export function createGroup(group: DhGroupName | DhParameters, options: EngineOptions = {}): DhGroup {
  const { p, g, q, secretBits } = checkedParameters(group, options);
  const machine = new Machine([p], options);
  const { numberBytes } = machine;
  const secretLimit = numberToBytes(q ?? p - 1n);
  const two = Uint8Array.of(2);

  const isSecretKey = (key: Uint8Array): boolean =>
    key.length <= numberBytes && !isZero(key) && isBelow(key, secretLimit);

  function power(base: bigint | Uint8Array, secretKey: Uint8Array): Uint8Array {
    assertBytes(secretKey, 'secretKey');
    if (!isSecretKey(secretKey)) {
      throw invalidKey(`the secret key must be from 1 to ${q ? 'q − 1' : 'p − 2'}, in at most ${numberBytes} bytes`);
    }
    return secretPowers(machine, [{ base, exponent: secretKey }])[0];
  }

  function flawOf(publicKey: Uint8Array): string | undefined {
    assertBytes(publicKey, 'publicKey');
    if (publicKey.length > numberBytes) return `has ${publicKey.length} bytes, and p has ${numberBytes}`;
    const y = bytesToNumber(publicKey);
    if (y < 2n || y > p - 2n) return 'is not from 2 to p − 2';
    if (q && bytesToNumber(powerPublic(machine, publicKey, q)) !== 1n) return 'is not in the subgroup of order q';
    return undefined;
  }

  return {
    p,
    g,
    q,
    engine: machine.engine,
    keygen() {
      let secretKey = randomBits(secretBits);
      while (!isSecretKey(secretKey)) secretKey = randomBits(secretBits);
      return { secretKey, publicKey: power(g, secretKey) };
    },
    getPublicKey: (secretKey) => power(g, secretKey),
    getSharedSecret(secretKey, publicKey) {
      const flaw = flawOf(publicKey);
      if (flaw) throw invalidKey(`the public key ${flaw}`);
      const secret = power(publicKey, secretKey);
      // Only without q can a key of small order get this far.
      if (isBelow(secret, two)) throw invalidKey('the public key has a small order: the shared secret would be 1');
      return secret;
    },
    isValidPublicKey: (publicKey) => flawOf(publicKey) === undefined,
  };
}
