/** What the commands on keys read and write besides keys: digests, signatures, ciphertexts and verdicts. */
import type { RsaPssHash } from '@rns-toolkit/crypto';
import { MAX_KEY_BYTES } from '@rns-toolkit/crypto/internal/keys';
import { rsaHashNamed } from '@rns-toolkit/crypto/internal/rsa';
import { EXIT_CHECK_FAILED } from '../failure';
import { decodeText, readBytes, readChunks } from '../input/text';
import { writeWholeFile } from '../output/files';
import { print, printJson } from '../output/print';
import { withProgress } from '../output/progress';
import type { OutputFlags } from './key';

/** Hashes the file as a stream, so that a file of any size can be signed. */
export const digestOfFile = (path: string, hash: RsaPssHash): Promise<Uint8Array> =>
  withProgress('Bytes hashed', async (report) => {
    const state = rsaHashNamed(hash).create();
    let done = 0;
    for await (const chunk of readChunks(path)) {
      state.update(chunk);
      done += chunk.length;
      report(done);
    }
    return state.digest();
  });

/** The digits that `openssl dgst -hex` prints after a file's name, or that `--json` prints as the first member. */
const LABELLED_DIGITS = /^\s*[\w/-]+\(.*\)= ?([\da-f]+)\s*$|^\s*\{\s*"(?:signature|ciphertext)":\s*"([\da-f]+)"/;

/** The ways to read a short file: as the bytes that it is, and then as hexadecimal or base64 if it looks like them. */
export async function readingsOf(path: string): Promise<Uint8Array[]> {
  const bytes = await readBytes(path, MAX_KEY_BYTES);
  const written = decodeText(bytes);
  const labelled = LABELLED_DIGITS.exec(written);
  const text = (labelled?.[1] ?? labelled?.[2] ?? written).replace(/[\s:]/g, '').replace(/^0x(?=[\da-f]+$)/i, '');
  const readings = [bytes];
  if (/^([\da-f]{2})+$/i.test(text)) readings.push(Buffer.from(text, 'hex'));
  if (/^[\w+/-]+={0,2}$/.test(text)) readings.push(Buffer.from(text, 'base64'));
  return readings;
}

/** Writes bytes to a file, as OpenSSL has them, or hexadecimal to standard output. */
export async function writeBlock(name: string, block: Uint8Array, flags: OutputFlags): Promise<void> {
  const hex = Buffer.from(block).toString('hex');
  if (flags.out !== undefined) await writeWholeFile(flags.out, block, flags);
  if (flags.json) printJson({ [name]: hex, file: flags.out });
  else if (flags.out === undefined) print(hex);
}

/** Says that a signature is valid, or else the `reason` why it is not, and sets the exit status. */
export function reportVerdict(reason: string | undefined, { json }: OutputFlags): void {
  const valid = reason === undefined;
  if (json) printJson({ valid, reason });
  else print(valid ? 'The signature is valid.' : `The signature is NOT valid: ${reason}.`);
  if (!valid) process.exitCode = EXIT_CHECK_FAILED;
}
