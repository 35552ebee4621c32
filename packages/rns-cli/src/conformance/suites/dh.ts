/** Finite-field Diffie-Hellman in the files of Botan, ACVP and OpenSSL. */

import type { EngineOptions } from '@rns-toolkit/core';
import { BoundedCache, bytesToNumber, numberToBytes } from '@rns-toolkit/core/internal';
import { type DhGroup, type DhParameters, dh } from '@rns-toolkit/crypto';
import { DerReader, dhPrimes } from '@rns-toolkit/crypto/internal';
import { expectEqual, expectRefusal, type Outcome, type Suite, skipped } from '../suite';
import type { Vector } from '../vector';
import { pemKey } from './pem-key';

const DH_KEY_AGREEMENT = '1.2.840.113549.1.3.1';
const KEY_DERIVATION = 'key-derivation functions';

const groups = new BoundedCache<string, DhGroup>(4);

/** The named group with these parameters, which is how its prime gets tested, or else a custom group. */
function groupOf({ p, g, q }: DhParameters, options: EngineOptions): DhGroup {
  return groups.get(`${options.engine} ${[p, g, q]}`, () => {
    const name = dh.groupNames.find((candidate) => g === 2n && dhPrimes[candidate]() === p);
    return dh.createGroup(name ?? { p, g, q }, options);
  });
}

/** The group that a file calls MODP-2048, modp_2048, ffdhe2048 or the like. */
function inGroupCalled(written: string, options: EngineOptions, check: (group: DhGroup) => Outcome): Outcome {
  const name = dh.groupNames.find((candidate) => candidate === written.toLowerCase().replace(/[-_]/, ''));
  return name ? check(groupOf({ p: dhPrimes[name](), g: 2n }, options)) : skipped(`the group ${written}`);
}

function botanCase(vector: Vector, options: EngineOptions): Outcome {
  if (vector.states('KDF')) return skipped(KEY_DERIVATION);
  const q = vector.states('Q') ? vector.integer('Q') : undefined;
  const group = groupOf({ p: vector.integer('P'), g: vector.integer('G'), q }, options);
  const secret = group.getSharedSecret(numberToBytes(vector.integer('X')), numberToBytes(vector.integer('Y')));
  return expectEqual(secret, vector.bytes('K'), 'the shared secret');
}

function acvpCase(vector: Vector, options: EngineOptions): Outcome {
  return inGroupCalled(vector.text('safePrimeGroup'), options, (group) => {
    const [x, y] = [vector.hex('x'), vector.hex('y')];
    const publicKey = (): bigint => bytesToNumber(group.getPublicKey(numberToBytes(x)));
    const expected = vector.value('testPassed') !== false;
    if (!expected && (x === 0n || x >= group.p >> 1n)) return expectRefusal(publicKey);
    return expectEqual(group.isValidPublicKey(numberToBytes(y)) && publicKey() === y, expected, 'the key check');
  });
}

interface DhKey extends DhParameters {
  readonly value: Uint8Array;
}

/** A PKCS#3 key in PKCS#8 or SPKI; undefined for a key of any other kind. */
function dhKey(vector: Vector, name: string): DhKey | undefined {
  const key = pemKey(vector, name, DH_KEY_AGREEMENT);
  if (!key) return undefined;
  const parameters = key.parameters.sequence('the group');
  const value = numberToBytes(new DerReader(key.content).integer(name));
  return { p: parameters.integer('p'), g: parameters.integer('g'), value };
}

/** A suite for the stanzas whose field `action` starts with the name of a DH key. */
function opensslSuite(
  action: string,
  check: (vector: Vector, group: DhGroup, secretKey: Uint8Array) => Outcome,
): Suite {
  const ownKey = (vector: Vector): DhKey | undefined => dhKey(vector, vector.text(action).split(':')[0]);
  return {
    name: 'DH',
    recognises: (vector) => vector.states(action) && ownKey(vector) !== undefined,
    run(vector, options) {
      if (vector.states('Result')) return skipped('OpenSSL’s own error codes');
      const key = ownKey(vector) as DhKey;
      return check(vector, groupOf(key, options), key.value);
    },
  };
}

const publicKeyCalled = (vector: Vector, name: string): Uint8Array => dhKey(vector, name)?.value ?? new Uint8Array(0);

function deriveCase(vector: Vector, group: DhGroup, secretKey: Uint8Array): Outcome {
  if (vector.states('KDFType')) return skipped(KEY_DERIVATION);
  const secret = group.getSharedSecret(secretKey, publicKeyCalled(vector, vector.text('PeerKey')));
  // OpenSSL strips leading zeros unless it is told to pad.
  const padded = vector.states('Ctrl') && vector.text('Ctrl').includes('dh_pad:1');
  return expectEqual(
    padded ? secret : numberToBytes(bytesToNumber(secret)),
    vector.bytes('SharedSecret'),
    'the shared secret',
  );
}

function keyPairCase(vector: Vector, group: DhGroup, secretKey: Uint8Array): Outcome {
  const publicKey = publicKeyCalled(vector, vector.text('PrivPubKeyPair').split(':')[1]);
  return expectEqual(bytesToNumber(group.getPublicKey(secretKey)), bytesToNumber(publicKey), 'the public key');
}

function keygenCase(vector: Vector, options: EngineOptions): Outcome {
  const name = vector.states('Ctrl') && /dh_param:(\w+)/.exec(vector.text('Ctrl'))?.[1];
  if (!name) return skipped('generating DH groups');
  return inGroupCalled(name, options, (group) => {
    const [ours, theirs] = [group.keygen(), group.keygen()];
    const secret = group.getSharedSecret(ours.secretKey, theirs.publicKey);
    return expectEqual(secret, group.getSharedSecret(theirs.secretKey, ours.publicKey), 'the shared secret');
  });
}

export const dhSuites: readonly Suite[] = [
  { name: 'DH', recognises: (vector) => vector.states('X', 'Y', 'K') && vector.has('P', 'G'), run: botanCase },
  { name: 'DH', recognises: (vector) => vector.has('safePrimeGroup', 'x', 'y'), run: acvpCase },
  {
    name: 'DH',
    recognises: (vector) => vector.states('KeyGen') && vector.text('KeyGen') === 'dhKeyAgreement',
    run: keygenCase,
  },
  opensslSuite('Derive', deriveCase),
  opensslSuite('PrivPubKeyPair', keyPairCase),
];
