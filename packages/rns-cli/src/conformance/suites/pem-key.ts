import { DerReader, fromBase64, readPemBlocks } from '@rns-toolkit/crypto/internal';
import type { Vector } from '../vector';

interface PemKey {
  readonly isPrivate: boolean;
  /** What follows the algorithm's identifier. */
  readonly parameters: DerReader;
  /** The key itself, in its algorithm's encoding. */
  readonly content: Uint8Array;
}

/** The key `name` of an OpenSSL file, in PKCS#8 or SPKI; undefined in any other form or for any other algorithm. */
export function pemKey(vector: Vector, name: string, identifier: string): PemKey | undefined {
  const stanza = vector.key(name);
  const [block] = stanza.has('PEM') ? readPemBlocks(stanza.text('PEM')) : [];
  if (!/^(PRIVATE|PUBLIC) KEY$/.test(block?.label)) return undefined;
  const isPrivate = block.label === 'PRIVATE KEY';
  const key = DerReader.ofSequence(fromBase64(block.body, name), name);
  key.skipOptional('INTEGER', 'the version');
  const algorithm = key.sequence('the algorithm');
  if (algorithm.identifier('the algorithm') !== identifier) return undefined;
  const content = isPrivate ? key.content('OCTET STRING', name) : key.bitString(name);
  return { isPrivate, parameters: algorithm, content };
}
