/** `rns ec sign` and `rns ec verify`, with ECDSA or Ed25519 as the key decides. */
import { RnsError } from '@rns-toolkit/core';
import { type EcKey, ecdsa, ed25519, importEcKey, type NobleHash, type RsaHash } from '@rns-toolkit/crypto';
import { type WeierstrassName, weierstrassCurves } from '@rns-toolkit/crypto/internal/curves';
import { asPssHash, RSA_HASHES, rsaHashNamed } from '@rns-toolkit/crypto/internal/rsa';
import { misuse } from '../../failure';
import { displayName, readBytes } from '../../input/text';
import { digestOfFile, readingsOf, reportVerdict, writeBlock } from '../../key-files/blocks';
import { type KeyFlags, openKeyWith } from '../../key-files/key';
import { openPrivateKey } from './keys';

/** The encodings of an ECDSA signature: OpenSSL's, and r and s side by side as in JOSE and WebCrypto. */
export const SIGNATURE_FORMATS = ['der', 'compact'] as const;

interface Flags extends KeyFlags {
  readonly hash?: RsaHash;
  readonly format?: (typeof SIGNATURE_FORMATS)[number];
}

/** A signature scheme, applied to the content of one file. */
interface FileScheme {
  sign(secretKey: Uint8Array): Uint8Array;
  verify(signature: Uint8Array, publicKey: Uint8Array): boolean;
  /** Whether the bytes are laid out as a signature, whatever its numbers are. */
  hasLayout(signature: Uint8Array): boolean;
  /** What a signature must look like. */
  readonly layout: string;
  /** Why a signature that fails is not valid. */
  readonly mismatch: string;
}

/** Ed25519 hashes its message twice, so the file is read whole. */
async function ed25519Scheme(path: string, { engine, hash, format }: Flags): Promise<FileScheme> {
  if (hash !== undefined && hash !== 'sha512') throw misuse('ed25519 always hashes with sha512; leave --hash out');
  if (format === 'der') throw misuse('an ed25519 signature has only the compact format');
  const { sign, verify, lengths } = ed25519.withEngine({ engine });
  const message = await readBytes(path);
  return {
    sign: (secretKey) => sign(message, secretKey),
    verify: (signature, publicKey) => verify(signature, message, publicKey, { zip215: false }),
    hasLayout: ({ length }) => length === lengths.signature,
    layout: `${lengths.signature} bytes`,
    mismatch: 'it does not match this file and key',
  };
}

async function ecdsaScheme(path: string, curve: WeierstrassName, flags: Flags): Promise<FileScheme> {
  const { Point, hash: usual } = weierstrassCurves[curve].withEngine({ engine: flags.engine });
  const hash = asPssHash(flags.hash ?? RSA_HASHES.find((name) => rsaHashNamed(name) === usual));
  const { sign, verify, lengths, Signature } = ecdsa(Point, rsaHashNamed(hash) as NobleHash);
  const digest = await digestOfFile(path, hash);
  const hint = flags.hash === undefined && hash !== 'sha256' ? '; OpenSSL’s default needs --hash sha256' : '';
  const formats = flags.format ? [flags.format] : SIGNATURE_FORMATS;
  const layouts = { der: 'DER', compact: `${lengths.signature} bytes of r and s` };

  function isLaidOutAs(format: (typeof SIGNATURE_FORMATS)[number], signature: Uint8Array): boolean {
    try {
      Signature.fromBytes(signature, format);
      return true;
    } catch (error) {
      return error instanceof RnsError && error.code === 'OUT_OF_RANGE';
    }
  }

  return {
    sign: (secretKey) => sign(digest, secretKey, { prehash: false, format: flags.format ?? 'der' }),
    // OpenSSL signs with either of the two valid values of s.
    verify: (signature, publicKey) =>
      formats.some((format) => verify(signature, digest, publicKey, { prehash: false, lowS: false, format })),
    hasLayout: (signature) => formats.some((format) => isLaidOutAs(format, signature)),
    layout: formats.map((format) => layouts[format]).join(' or '),
    mismatch: `it does not match this file and key with ${hash}${hint}`,
  };
}

function schemeFor(path: string, { curve }: EcKey, flags: Flags): Promise<FileScheme> {
  if (curve === 'x25519') throw new RnsError('INVALID_KEY', 'an x25519 key only derives secrets; use a key on ed25519');
  return curve === 'ed25519' ? ed25519Scheme(path, flags) : ecdsaScheme(path, curve, flags);
}

/** `rns ec sign`. */
export async function signFile(path: string, flags: Flags): Promise<void> {
  const key = await openPrivateKey(flags, [path]);
  const { sign } = await schemeFor(path, key, flags);
  await writeBlock('signature', sign(key.secretKey), flags);
}

/** `rns ec verify`. */
export async function verifyFile(path: string, flags: Flags & { readonly signature: string }): Promise<void> {
  const key = await openKeyWith(importEcKey, flags, [path, flags.signature]);
  const readings = await readingsOf(flags.signature);
  const { verify, hasLayout, layout, mismatch } = await schemeFor(path, key, flags);
  if (!readings.some(hasLayout)) {
    const expected = `${layout}, as bytes, hexadecimal or base64`;
    throw new RnsError(
      'INVALID_ENCODING',
      `${displayName(flags.signature)} is no signature on ${key.curve}; expected ${expected}`,
    );
  }
  reportVerdict(readings.some((signature) => verify(signature, key.publicKey)) ? undefined : mismatch, flags);
}
