/** Public keys of SSH: a line as in a .pub file or authorized_keys, a certificate, or the block of RFC 4716. */
import { asciiText } from '@rns-toolkit/core/internal';
import { fromBase64 } from '../../bytes/base64';
import { shownName, unsupported } from '../refusals';
import { SshReader } from '../ssh-reader';
import type { Opening, SshKey } from '../stored-key';

const CERTIFICATE_ENDING = '-cert-v01@openssh.com';

/** Our name for a type of key. Those that nothing here reads, such as ssh-dss, keep their own, in quotes. */
export function typeOfSshKey(name: string): string {
  if (/^ecdsa-sha2-nistp\d+$/.test(name)) return 'EC';
  return name === 'ssh-rsa' ? 'RSA' : name === 'ssh-ed25519' ? 'Ed25519' : `"${shownName(name)}"`;
}

/** Whether the bytes start as the binary form of a public key does, with a short length and the name of a type. */
export const startsLikeSshPublicKey = (bytes: Uint8Array): boolean =>
  bytes.subarray(0, 3).every((byte) => byte === 0) && /^(ssh|ecdsa|sk)-/.test(asciiText(bytes.subarray(4, 10)));

/** Reads the binary form of a public key (RFC 4253, 6.6), or the key in a certificate, which is not verified. */
export function readSshPublicKey(blob: Uint8Array): SshKey {
  const publicFields = new SshReader(blob);
  const name = publicFields.name('the type');
  if (name.endsWith(CERTIFICATE_ENDING)) publicFields.string('the nonce');
  return { form: 'ssh', type: typeOfSshKey(name.replace(CERTIFICATE_ENDING, '')), publicFields };
}

/** The base64 of each block of RFC 4716. It follows the headers, and starts with the zeros of a short length. */
function blocksIn(text: string): string[] {
  const [, ...blocks] = text.split('---- BEGIN SSH2 PUBLIC KEY ----');
  return blocks.map((block) => /\s(AAAA[B-K][\w+/=\s]{32,})/.exec(block)?.[1] ?? '');
}

/**
 * The text without the options that open a line of authorized_keys. A quoted option, such as a command, may itself spell
 * out a key, which is not the line's own. The options end at the first space outside quotes, and \" ends no quote.
 */
export const withoutSshOptions = (text: string): string =>
  text.replace(
    /^[ \t]*[\w,-]+=(?:[^\s"]|"(?:\\"|\\(?!")|[^"\\\r\n])*")+[ \t]+(?=(?:ssh|ecdsa|sk)-[\w@.-]+\s+AAAA)/gm,
    '',
  );

/** The base64 of each line that holds a key. Options or host names may precede a key, and a # makes a comment. */
function linesIn(text: string): string[] {
  const lines = text.split(/[\r\n]/).filter((line) => !line.trimStart().startsWith('#'));
  return lines.flatMap((line) => /(?:^|[\s"'=])(?:ssh|ecdsa|sk)-[\w@.-]+\s+(AAAA[\w+/=]+)/.exec(line)?.[1] ?? []);
}

/** The one key of a wanted type in a text, or undefined if the text holds no public key of SSH. */
export function findSshPublicKey(text: string, { types }: Opening): SshKey | undefined {
  const encodings = new Set([...blocksIn(text), ...linesIn(text)]);
  const keys = [...encodings].map((base64) => readSshPublicKey(fromBase64(base64, 'the OpenSSH key')));
  const fitting = keys.filter(({ type }) => types.includes(type));
  if (fitting.length > 1)
    throw unsupported(`the text has ${fitting.length} OpenSSH keys that fit; give only one of them`);
  return fitting[0] ?? keys[0];
}
