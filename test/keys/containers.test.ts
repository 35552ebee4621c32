/** What RSA and the curves share: encryption, JWK sets, certificates and key objects. */
import { createPrivateKey, createPublicKey, createSecretKey, X509Certificate } from 'node:crypto';
import { ed25519, exportEcKey, importEcKey, rsa } from '@rns-toolkit/crypto';
import { describe, expect, test } from 'vitest';
import { refusal } from '#testing/refusal';
import { bytesOfPem, certificate, curvePair, der, derOf, rsaPem } from './keys.fixture';

const rsaKey = createPrivateKey(rsaPem);
const ecKey = curvePair('p256').privateKey;
const passphrase = 'pässwörd 🔑';

describe.each([
  ['RSA', rsaKey, 'pkcs1', rsa.importKey, rsa.exportKey],
  ['EC', ecKey, 'sec1', importEcKey, exportEcKey],
])('an encrypted %s key', (_, theirs, traditional, importKey, exportKey) => {
  const plain = theirs.export({ type: 'pkcs8', format: 'pem' });

  test.each([
    ['pkcs8', 'pem', 'aes-256-cbc'],
    ['pkcs8', 'der', 'aes-128-cbc'],
    [traditional, 'pem', 'aes-192-cbc'],
  ])('is read as %s in %s, with the right passphrase only', (type, format, cipher) => {
    const source = theirs.export({ type, format, cipher, passphrase });
    expect(exportKey(importKey(source, { passphrase }))).toBe(plain);
    expect(exportKey(importKey({ key: source, passphrase: Buffer.from(passphrase) }))).toBe(plain);
    expect(() => importKey(source, { passphrase: 'hunter2' })).toThrow(
      refusal('DECRYPTION_FAILED', /^the passphrase is wrong(?!.*hunter2)/),
    );
    expect(() => importKey(source)).toThrow(expect.objectContaining({ code: 'UNSUPPORTED', option: 'passphrase' }));
  });

  test.each([
    ['pem', undefined],
    ['der', 'AES-128-CBC'],
  ])('is written in %s so that OpenSSL needs the passphrase', (format, cipher) => {
    const write = () => exportKey(importKey(plain), { format, cipher, passphrase, iterations: 10 });
    const open = (given) => createPrivateKey({ key: write(), format, type: 'pkcs8', passphrase: given });
    expect(open(passphrase).equals(theirs)).toBe(true);
    expect(() => open('wrong')).toThrow();
    expect(write()).not.toEqual(write());
  });

  test.each([
    [{ cipher: 'aes-256-cbc' }, 'INVALID_ARGUMENT'],
    [{ cipher: 'aes-256-cbc', passphrase: '' }, 'INVALID_ARGUMENT'],
    [{ cipher: 'des-ede3-cbc', passphrase }, 'UNKNOWN_NAME'],
    [{ passphrase, iterations: 1e9 }, 'OUT_OF_RANGE'],
    [{ passphrase: 1234 }, 'INVALID_TYPE'],
    [{ password: passphrase, format: 'jwk' }, 'UNSUPPORTED'],
    [{ passphrase, type: traditional }, 'UNSUPPORTED'],
    [{ passphrase, type: 'spki' }, 'UNSUPPORTED'],
  ])('is never written in the clear for %o', (options, code) => {
    expect(() => exportKey(importKey(plain), options)).toThrow(refusal(code));
  });
});

test('a wrong passphrase is called wrong even where its padding happens to be valid', () => {
  // About one wrong passphrase in 256 gives valid padding.
  const source = exportEcKey(
    { curve: 'x25519', secretKey: new Uint8Array(32) },
    { passphrase, iterations: 1, format: 'der' },
  );
  const codes = new Set();
  for (let i = 0; i < 1000; i++) {
    try {
      codes.add(importEcKey(source, { passphrase: `${i}` }));
    } catch (error) {
      codes.add(error.code);
    }
  }
  expect([...codes]).toEqual(['DECRYPTION_FAILED']);
});

const [PBKDF2, SCRYPT] = ['2a864886f70d01050c', '2b06010401da47040b'];

test.each([
  [PBKDF2, ['7fffffff'], 'LIMIT_EXCEEDED'],
  [PBKDF2, ['7f'.repeat(200)], 'LIMIT_EXCEEDED'],
  [PBKDF2, ['00'], 'INVALID_ENCODING'],
  [PBKDF2, ['01', '7fffffff'], 'INVALID_ENCODING'],
  [SCRYPT, ['40000000', '08', '01'], 'LIMIT_EXCEEDED'],
  [SCRYPT, ['02', '010000', '01'], 'LIMIT_EXCEEDED'],
  [SCRYPT, ['4000', '08', '7f'], 'LIMIT_EXCEEDED'],
  [SCRYPT, ['03', '08', '01'], 'INVALID_ENCODING'],
  [SCRYPT, ['7f'.repeat(200), '00', '01'], 'INVALID_ENCODING'],
  [SCRYPT, ['02', '01', '01'], 'DECRYPTION_FAILED'],
])('a cost is judged before any work (%#)', (identifier, numbers, code) => {
  const block = der(4, '00'.repeat(16));
  const derivation = der(0x30, der(6, identifier), der(0x30, block, ...numbers.map((number) => der(2, number))));
  const steps = der(0x30, derivation, der(0x30, der(6, '60864801650304012a'), block));
  const source = der(0x30, der(0x30, der(6, '2a864886f70d01050d'), steps), block);
  expect(() => rsa.importKey(source, { passphrase })).toThrow(refusal(code));
});

test.each(['pkcs8', 'pkcs1'])('triple DES in %s is refused by name, with the way on', (type) => {
  const source = rsaKey.export({ type, format: 'pem', cipher: 'des-ede3-cbc', passphrase });
  expect(() => rsa.importKey(source, { passphrase })).toThrow(refusal('UNSUPPORTED', /DES.*openssl pkey/));
});

test('a certificate gives its public key', () => {
  const object = new X509Certificate(certificate);
  for (const source of [certificate, bytesOfPem(certificate), object, object.publicKey]) {
    expect(rsa.exportKey(rsa.importKey(source))).toBe(object.publicKey.export({ type: 'spki', format: 'pem' }));
  }
});

test('a KeyObject keeps its private half, and a symmetric one is refused', () => {
  expect(rsa.exportKey(rsa.importKey(rsaKey))).toBe(rsaKey.export({ type: 'pkcs8', format: 'pem' }));
  expect(() => rsa.importKey(createSecretKey(Buffer.alloc(16)))).toThrow(refusal('UNSUPPORTED', /symmetric/));
});

test('the public half that PKCS#8 adds to an RSA key must be its own', () => {
  const withHalf = (half) => der(0x30, '020101', derOf(rsaKey).subarray(4 + 3), der(0x81, '00', half));
  expect(rsa.importKey(withHalf(derOf(createPublicKey(rsaPem), 'pkcs1'))).type).toBe('private');
  expect(() => rsa.importKey(withHalf('3006020137020103'))).toThrow(refusal('INVALID_KEY', /does not belong/));
});

describe('an object that holds keys', () => {
  const [key, publicKey] = [importEcKey(ecKey), createPublicKey(ecKey)];
  const [privatePem, publicPem] = [exportEcKey(key), exportEcKey(key, { type: 'spki' })];

  test.each([
    ['a KeyObject as its member key', { key: ecKey }],
    ['a pair of KeyObjects', { publicKey, privateKey: ecKey }],
    ['a pair of a PEM and DER', { publicKey: publicPem, privateKey: derOf(ecKey) }],
    ['a pair of a KeyObject and a JWK', { publicKey, privateKey: ecKey.export({ format: 'jwk' }) }],
    ['the credentials of a service', { type: 'service_account', certificate, private_key: privatePem }],
  ])('gives its private key, if it is %s', (_, source) => expect(importEcKey(source)).toEqual(key));

  test.each([
    ['parsed', (object) => object],
    ['JSON', JSON.stringify],
  ])('never has a certificate guessed from it, if it is %s', (_, written) => {
    const { n } = rsa.importKey(certificate);
    expect(rsa.importKey(written({ a: certificate })).n).toBe(n);
    expect(rsa.importKey(written({ a: publicPem, b: certificate }), { kid: 'b' }).n).toBe(n);
    expect(() => rsa.importKey(written({ a: certificate }), { kid: 'b' })).toThrow(refusal('UNKNOWN_NAME', /"a"/));
    expect(() => rsa.importKey(written({ a: certificate, b: certificate }))).toThrow(
      refusal('UNSUPPORTED', /choose one by its kid: "a", "b"/),
    );
  });
});

test('a PEM file with keys of several types gives each call its own, but never a key of lower rank', () => {
  const [ecPem, ecHalf] = [undefined, 'spki'].map((type) => exportEcKey(importEcKey(ecKey), { type }));
  const rsaHalf = rsa.exportKey(rsa.importKey(rsaPem), { type: 'spki' });
  expect(exportEcKey(importEcKey(rsaPem + certificate + ecPem))).toBe(ecPem);
  expect(rsa.exportKey(rsa.importKey(ecHalf + rsaHalf))).toBe(rsaHalf);
  expect(() => importEcKey(rsaPem + ecHalf)).toThrow(refusal('UNSUPPORTED', /type RSA/));
});

describe('a public key of OpenSSH', () => {
  const [own, other] = [1, 2].map((byte) => ed25519.getPublicKey(new Uint8Array(32).fill(byte)));
  const blobOf = (key) => Buffer.concat([Buffer.from('\0\0\0\x0bssh-ed25519\0\0\0\x20'), key]);
  const [line, otherLine] = [own, other].map((key) => `ssh-ed25519 ${blobOf(key).toString('base64')}`);

  test.each([
    ['a line whose command holds another key', `command="echo ${otherLine}" ${line}`],
    ['the same with escapes', `no-pty,command="printf \\"${otherLine}\\n\\" ${otherLine} >>f",pty\t${line} me`],
    ['the same with a JWK', `environment="A={\\"kty\\":\\"RSA\\"}" ${line}`],
    ['a line after one that is commented out', `#command="true" ${otherLine}\n${line}`],
    ['a line whose comment holds another key', `${line} replaces ${otherLine}`],
    ['a setting', `KEY="${line} me"`],
    ['a line in base64', btoa(line)],
    ['the base64 of a line alone', line.split(' ')[1]],
    ['its binary form', blobOf(own)],
  ])('is read from %s', (_, source) => expect(importEcKey(source).publicKey).toEqual(own));
});

test('DER in hexadecimal may have 0x or colons', () => {
  const hex = derOf(ecKey).toString('hex');
  for (const source of [`0x${hex}`, hex.replace(/..(?!$)/g, '$&:')]) {
    expect(importEcKey(source)).toEqual(importEcKey(ecKey));
  }
});

test.each([
  ['UNSUPPORTED', /PuTTY.*puttygen/, 'PuTTY-User-Key-File-3: ssh-ed25519\nEncryption: none\n'],
  ['UNSUPPORTED', /ssh.com.*puttygen/, '---- BEGIN SSH2 ENCRYPTED PRIVATE KEY ----\n'],
  ['UNSUPPORTED', /XML.*JWK/, '<RSAKeyValue><Modulus>Nw==</Modulus></RSAKeyValue>'],
  ['UNSUPPORTED', /PKCS#12.*openssl/, Buffer.from('30800201033080', 'hex')],
  ['INVALID_ENCODING', /name of a file/, '~/.ssh/id_ed25519'],
  ['INVALID_ENCODING', /raw \{ curve, secretKey \}/, 'ab'.repeat(32)],
])('%s says the way on: %s', (code, advice, source) => {
  expect(() => importEcKey(source)).toThrow(refusal(code, advice));
});

describe('a JWK set', () => {
  const toy = (kid, n) => ({ kty: 'RSA', kid, n: Buffer.of(n).toString('base64url'), e: 'Aw' });
  const keys = [
    null,
    { kty: 'oct', kid: 'b' },
    toy('a', 55),
    toy('b', 85),
    { ...ecKey.export({ format: 'jwk' }), kid: 'b' },
  ];

  test('gives the key with the kid and the type, or the only one of the type', () => {
    expect(['a', 'b'].map((kid) => rsa.importKey(JSON.stringify({ keys }), { kid }).n)).toEqual([55n, 85n]);
    expect([importEcKey({ keys }), importEcKey({ keys }, { kid: 'b' })]).toEqual([
      importEcKey(ecKey),
      importEcKey(ecKey),
    ]);
  });

  test('may be an object that maps each kid to a PEM', () => {
    const pems = JSON.stringify({ a: rsaPem, b: rsa.exportKey(rsa.importKey(toy('b', 85))) });
    expect(rsa.importKey(pems, { kid: 'b' }).n).toBe(85n);
    expect(() => rsa.importKey(pems, { kid: 'c' })).toThrow(refusal('UNKNOWN_NAME'));
  });

  test.each([
    [{ keys }, undefined, 'UNSUPPORTED', /choose one by its kid: "a", "b"/],
    [{ keys }, 'c', 'UNKNOWN_NAME', /"a", "b"/],
    [{ keys: [toy('a', 55), toy('a', 85)] }, 'a', 'UNSUPPORTED', /share the kid/],
    [{ keys: [] }, undefined, 'UNSUPPORTED', /no key/],
    [toy('a', 55), 'b', 'UNKNOWN_NAME', /"a"/],
  ])('never has a key guessed from it (%#)', (source, kid, code, cause) => {
    expect(() => rsa.importKey(source, { kid })).toThrow(refusal(code, cause));
  });
});
