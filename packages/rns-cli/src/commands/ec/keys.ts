/** The keys of `rns ec`: making them, reading them, and agreeing on a secret with two of them. */
import { RnsError } from '@rns-toolkit/core';
import { type EcKey, exportEcKey, importEcKey, type KeyImportOptions, x25519 } from '@rns-toolkit/crypto';
import { asCurveName, keyCurve, weierstrassCurves } from '@rns-toolkit/crypto/internal/curves';
import { displayName } from '../../input/text';
import { writeBlock } from '../../key-files/blocks';
import { type KeyFlags, notPrivate, OWNER_ONLY, openKeyWith, readKeyFile } from '../../key-files/key';
import { type NewKeyFlags, prepareKeyFiles, writeKeyFiles } from '../../key-files/new-key';
import { writeWholeFile } from '../../output/files';
import { printJson } from '../../output/print';

/** Checks that the key and the other `inputs` go together, and reads the key, which must be private. */
export async function openPrivateKey(flags: KeyFlags, inputs: readonly string[]): Promise<Required<EcKey>> {
  const { secretKey, ...key } = await openKeyWith(importEcKey, flags, inputs);
  if (!secretKey) throw notPrivate(flags);
  return { ...key, secretKey };
}

/** `rns ec keygen`. */
export async function generateKeyFiles(flags: NewKeyFlags & { readonly curve: string }): Promise<void> {
  const { format, engine } = flags;
  const curve = asCurveName(flags.curve);
  const encryption = await prepareKeyFiles(flags);
  const { publicKey, secretKey } = keyCurve(curve, { engine }).keygen();
  await writeKeyFiles(
    {
      privateHalf: exportEcKey({ curve, publicKey, secretKey }, { format, ...encryption }),
      publicHalf: exportEcKey({ curve, publicKey }, { format }),
      description: `a private key on ${curve}`,
      facts: { curve, publicKey: Buffer.from(publicKey).toString('hex') },
    },
    flags,
  );
}

/** The flags for a passphrase are for `--key` alone, so an encrypted key of the peer must not ask for them. */
function importPeer(source: Uint8Array, options: KeyImportOptions): EcKey {
  try {
    return importEcKey(source, options);
  } catch (error) {
    if (!(error instanceof RnsError) || error.option !== 'passphrase') throw error;
    throw new RnsError('INVALID_KEY', 'this is an encrypted private key; give --peer the public key');
  }
}

/** `rns ec derive`. On a Weierstrass curve the secret is the x of the shared point, as in SEC 1 and OpenSSL. */
export async function deriveSecret(
  flags: KeyFlags & { readonly peer: string; readonly peerKid?: string },
): Promise<void> {
  const { engine, out, force } = flags;
  const { curve, secretKey } = await openPrivateKey(flags, [flags.peer]);
  if (curve === 'ed25519') throw new RnsError('INVALID_KEY', 'an ed25519 key only signs; use a key on x25519');
  const peer = await readKeyFile(flags.peer, { engine, kid: flags.peerKid }, importPeer);
  if (peer.curve !== curve) {
    throw new RnsError(
      'INVALID_KEY',
      `${displayName(flags.key)} is on ${curve}, but ${displayName(flags.peer)} is on ${peer.curve}`,
    );
  }
  const secret =
    curve === 'x25519'
      ? x25519.withEngine({ engine }).getSharedSecret(secretKey, peer.publicKey)
      : weierstrassCurves[curve].withEngine({ engine }).getSharedSecret(secretKey, peer.publicKey).subarray(1);
  if (out === undefined) return writeBlock('secret', secret, flags);
  // A secret that goes to a private file is not also printed.
  await writeWholeFile(out, secret, { force, mode: OWNER_ONLY });
  if (flags.json) printJson({ file: out });
}
