/** Tells the DER structures that hold a key apart, whether they come as bytes or in a PEM block. */
import { fromBase64 } from '../bytes/base64';
import { DerReader } from './der';
import { decryptPkcs8 } from './encryption/pbes2';
import { decryptTraditionalPem, isTraditionallyEncrypted } from './encryption/traditional';
import { readPkcs8, readSpki } from './key-info';
import { readSshPrivateKey } from './openssh/private-key';
import { pkcs7Bundle } from './other-forms';
import type { PemBlock } from './pem';
import { unreadable, unsupported } from './refusals';
import type { KeyInfo, Opening, StoredKey } from './stored-key';

/**
 * The subject's key in a certificate (RFC 5280, 4.1) or a certificate request (RFC 2986, 4). After the numbers at its
 * start, the signed part has a row of sequences, five or two, and the key is the last of them. Nothing is verified.
 */
function readSubjectKey(certificate: DerReader): KeyInfo {
  const signed = certificate.sequence('the certificate');
  signed.skipOptional('[0]', 'the version');
  signed.content('INTEGER', 'the serial number');
  const fields: DerReader[] = [];
  while (signed.nextType === 'SEQUENCE' && fields.length < 5) fields.push(signed.sequence('the certificate'));
  if (fields.length !== 5 && fields.length !== 2) throw unreadable('the certificate has no public key in its place');
  return readSpki(fields[fields.length - 1]);
}

/** The key in a DER structure. The first two members of the structure tell which it is. */
export function openDer(der: Uint8Array, opening: Opening): StoredKey {
  const members = (bytes = der): DerReader => DerReader.ofSequence(bytes, 'the key');
  const start = members();
  const first = start.nextType === 'SEQUENCE' ? start.sequence('the algorithm') : start.integer('the first number');
  const secondType = start.nextType;
  if (first instanceof DerReader) {
    if (secondType === 'SEQUENCE') return readSubjectKey(members());
    if (secondType === 'OCTET STRING') return readPkcs8(members(decryptPkcs8(members(), opening)));
    return readSpki(members());
  }
  if (secondType === 'SEQUENCE') return readPkcs8(members());
  return { form: 'traditional', type: first === 1n && secondType === 'OCTET STRING' ? 'EC' : 'RSA', der };
}

function openBlock({ label, body }: PemBlock, opening: Opening): StoredKey {
  const bytes = (): Uint8Array => opening.secret(fromBase64(body, 'the PEM'));
  if (label === 'OPENSSH PRIVATE KEY') return readSshPrivateKey(bytes(), opening);
  // OpenSSL puts its settings of trust after the certificate.
  if (label === 'TRUSTED CERTIFICATE') return readSubjectKey(new DerReader(bytes()).sequence('the certificate'));
  if (label === 'PKCS7') throw pkcs7Bundle('PEM');
  if (!/^((RSA|EC|ENCRYPTED) )?(PRIVATE|PUBLIC) KEY$|CERTIFICATE( REQUEST)?$/.test(label)) {
    throw unsupported(`this is a PEM block of ${label}, which holds no key that can be read here`);
  }
  return openDer(isTraditionallyEncrypted(body) ? decryptTraditionalPem(body, opening) : bytes(), opening);
}

/** Whether the block shows, without being decrypted, that its key has a type that the caller does not read. */
function hasOtherType(block: PemBlock, opening: Opening): boolean {
  try {
    return !opening.types.includes(openBlock(block, { ...opening, passphrase: undefined }).type);
  } catch {
    return false;
  }
}

/**
 * The key in a PEM file. A file may hold parameters, certificates and a public key beside the private key, and keys of
 * several types. Of certificates only the first counts, since those after it are its issuers'.
 */
export function openPem(blocks: readonly PemBlock[], opening: Opening): StoredKey {
  const labelled = (ending: string): PemBlock[] => blocks.filter(({ label }) => label.endsWith(ending));
  const keys = ['PRIVATE KEY', 'PUBLIC KEY'].map(labelled).find(({ length }) => length > 0) ?? [];
  const fitting = keys.length > 1 ? keys.find((block) => !hasOtherType(block, opening)) : undefined;
  return openBlock(fitting ?? keys[0] ?? labelled('CERTIFICATE')[0] ?? labelled('REQUEST')[0] ?? blocks[0], opening);
}
