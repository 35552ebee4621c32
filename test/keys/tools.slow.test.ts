/** Keys that the commands openssl and ssh-keygen make, in every form that docs/keys.md names, and mutations of them. */
import { execSync } from 'node:child_process';
import { createPrivateKey, createPublicKey } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportEcKey, importEcKey, rsa } from '@rns-toolkit/crypto';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '#testing/cli';
import { copiesOf, leftoversOf } from '#testing/leftovers';
import { endingsOfMutations } from '#testing/mutations';
import { refusal } from '#testing/refusal';
import { hasTool } from '#testing/tools';
import { bytesOfPem, CURVES, derOf, rsaPem } from './keys.fixture';

const passphrase = 'sesame';
const RSA = { importKey: rsa.importKey, exportKey: rsa.exportKey };
const EC = { importKey: importEcKey, exportKey: exportEcKey };

function workplace() {
  const cwd = scratchFolder();
  return {
    sh: (line: string) => execSync(line, { cwd, stdio: 'pipe' }),
    read: (name: string) => readFileSync(join(cwd, name)),
    write: (name: string, content) => writeFileSync(join(cwd, name), content),
  };
}

const rewritten = ({ importKey, exportKey }, source) => exportKey(importKey(source, { passphrase }));
const publicPemOf = (source) => createPublicKey(source).export({ type: 'spki', format: 'pem' });

/** Whatever a mutation is read as must also be a key that can be written. */
function expectSoundMutations({ importKey, exportKey }, originals, runs, options = { passphrase }) {
  const endings = endingsOfMutations(originals, runs, (bytes) => exportKey(importKey(bytes, options)) && 'a key');
  expect(endings).toEqual(expect.arrayContaining(['a key', 'INVALID_ENCODING']));
}

describe.skipIf(!hasTool('openssl'))('openssl', () => {
  const encrypt = `pkcs8 -topk8 -passout pass:${passphrase}`;
  const PRIVATE_FORMS = [
    'pkey -text',
    'pkcs8 -topk8 -nocrypt -outform DER',
    `${encrypt} -iter 3 -outform DER`,
    `pkey -aes256 -passout pass:${passphrase}`,
  ];
  const TRADITIONAL_FORMS = [
    'pkey -traditional',
    'pkey -outform DER',
    `pkey -traditional -aes256 -passout pass:${passphrase}`,
  ];
  const POINT_FORMS = [
    'ec -conv_form compressed',
    'ec -conv_form hybrid -param_enc explicit',
    'ec -param_enc explicit -conv_form compressed',
  ];
  const CERTIFICATES = ['req -x509 -subj /CN=test', 'req -x509 -subj /CN=test -outform DER', 'req -new -subj /CN=test'];

  test.each([
    ['RSA -pkeyopt rsa_keygen_bits:1024', RSA],
    ['RSA-PSS -pkeyopt rsa_keygen_bits:1024 -pkeyopt rsa_pss_keygen_md:sha256 -pkeyopt rsa_pss_keygen_saltlen:32', RSA],
    ...Object.values(CURVES).map((name) => [
      name.endsWith('25519') ? name : `EC -pkeyopt ec_paramgen_curve:${name}`,
      EC,
    ]),
  ])('makes a key of %s, which is read in every form', (algorithm, family) => {
    const { sh, read, write } = workplace();
    sh(`openssl genpkey -algorithm ${algorithm} -out key`);
    const [key, half] = [`${read('key')}`, `${sh('openssl pkey -in key -pubout')}`];
    const type = algorithm.split(' ')[0];
    const points = type === 'EC' ? POINT_FORMS : [];
    const privateForms = [...PRIVATE_FORMS, ...(/^(RSA|EC)$/.test(type) ? TRADITIONAL_FORMS : []), ...points];
    for (const form of [...privateForms, ...(type === 'EC' ? ['ec -no_public'] : [])]) {
      expect(rewritten(family, sh(`openssl ${form} -in key`)), form).toBe(key);
    }
    for (const form of ['pkey', 'pkey -outform DER', ...points]) {
      expect(rewritten(family, sh(`openssl ${form} -pubout -in key`)), form).toBe(half);
    }
    for (const form of type === 'x25519' ? [] : CERTIFICATES) {
      expect(rewritten(family, sh(`openssl ${form} -key key`)), form).toBe(half);
    }
    write('ours', family.exportKey(family.importKey(key), { passphrase, iterations: 2 }));
    expect(`${sh(`openssl pkey -in ours -passin pass:${passphrase}`)}`).toBe(key);
  });

  test('encrypts under every hash and with scrypt, and all are read', () => {
    const { sh, read } = workplace();
    sh('openssl ecparam -name prime256v1 -genkey -out key');
    const expected = `${sh('openssl pkey -in key')}`;
    expect(rewritten(EC, read('key'))).toBe(expected);
    const hashes = ['1', '224', '256', '384', '512', '512-224', '512-256'].map(
      (size) => `-v2 aes192 -v2prf hmacWithSHA${size}`,
    );
    for (const form of [...hashes, '-scrypt']) {
      expect(rewritten(EC, sh(`openssl ${encrypt} ${form} -in key`)), form).toBe(expected);
    }
  });

  test('makes a request, which is read after a block of parameters', () => {
    const { sh } = workplace();
    sh('openssl ecparam -name prime256v1 -genkey -out key');
    const source = sh('openssl ecparam -name prime256v1 && openssl req -new -subj /CN=test -key key');
    expect(rewritten(EC, source)).toBe(`${sh('openssl pkey -in key -pubout')}`);
  });

  const LEGACY = '-provider legacy -provider default';
  const bundle = `pkcs12 -export -inkey key -in certificate -passout pass:${passphrase}`;

  test.each([
    `${encrypt} -v2 des3 -in key`,
    `${encrypt} -v2 camellia-256-cbc -outform DER -in key`,
    `${encrypt} -v2 aes256 -v2prf hmacWithMD5 -in key`,
    `${encrypt} -v2 rc2-cbc ${LEGACY} -in key`,
    `${encrypt} -v1 PBE-SHA1-3DES -in key`,
    `${encrypt} -v1 PBE-MD5-DES ${LEGACY} -in key`,
    `rsa -traditional -des ${LEGACY} -passout pass:${passphrase} -in key`,
    bundle,
    `${bundle} -legacy`,
    'crl2pkcs7 -nocrl -certfile certificate',
    'crl2pkcs7 -nocrl -certfile certificate -outform DER',
    'rsa -outform PVK -pvk-none -in key',
    'rsa -outform MSBLOB -in key',
    'rsa -outform MSBLOB -pubout -in key',
  ])('makes a file with "%s", whose refusal gives a command that converts it', (form) => {
    const { sh, read, write } = workplace();
    write('key', rsaPem);
    sh(`openssl req -x509 -subj /CN=test -key key -out certificate && openssl ${form} -out KEY`);
    let advice = '';
    try {
      rsa.importKey(read('KEY'), { passphrase });
    } catch (error) {
      advice = error.message;
    }
    const [, command, forOldFiles] = /convert it first: ([^(]*)(?:\(.*, add (.*)\))?$/.exec(advice);
    const passphrases = /pkey|pkcs12/.test(command) ? `-passin pass:${passphrase} -passout pass:${passphrase}` : '';
    sh(`${command} ${form.includes('legacy') ? forOldFiles : ''} ${passphrases}`);
    expect(rsa.importKey(read('NEW'), { passphrase }).n).toBe(rsa.importKey(rsaPem).n);
  });

  test('makes certificates of version 1 and with settings of trust, and a chain gives its first key', () => {
    const { sh, read } = workplace();
    sh('openssl genpkey -algorithm x25519 | openssl pkey -pubout -out half');
    sh('openssl req -x509 -newkey ed25519 -noenc -keyout issuer -subj /CN=issuer -out root');
    sh('openssl x509 -new -subj /CN=leaf -force_pubkey half -key issuer -out leaf');
    for (const line of ['cat leaf root', 'openssl x509 -in leaf -addtrust serverAuth']) {
      expect(rewritten(EC, sh(line))).toBe(`${read('half')}`);
    }
  });

  test.each([
    [
      'RSA-PSS -pkeyopt rsa_keygen_bits:768 -pkeyopt rsa_pss_keygen_md:sha256 -pkeyopt rsa_pss_keygen_mgf1_md:sha384',
      RSA,
      [],
    ],
    ['EC -pkeyopt ec_paramgen_curve:P-256', EC, [...TRADITIONAL_FORMS, 'ec -param_enc explicit -outform DER']],
    ['ed25519', EC, []],
  ])('makes a key of %s, whose mutations end only in a key or an RnsError', (algorithm, family, forms) => {
    const { sh, read } = workplace();
    sh(`openssl genpkey -algorithm ${algorithm} -out key`);
    const cheap = [`${encrypt} -iter 1 -outform DER`, `${encrypt} -scrypt -scrypt_N 2 -scrypt_r 1 -outform DER`];
    const originals = [...forms, ...cheap, 'pkey -pubout -outform DER'].map((form) => sh(`openssl ${form} -in key`));
    const key = createPrivateKey(read('key'));
    originals.push(derOf(key), sh(`openssl ${CERTIFICATES[1]} -key key`));
    if (family === EC) originals.push(Buffer.from(JSON.stringify({ keys: [key.export({ format: 'jwk' })] })));
    expectSoundMutations(family, originals, 4000);
  });
});

describe.skipIf(!hasTool('ssh-keygen'))('ssh-keygen', () => {
  const TYPES = [
    ['rsa -b 1024', RSA],
    ['ecdsa -b 256', EC],
    ['ecdsa -b 384', EC],
    ['ecdsa -b 521', EC],
    ['ed25519', EC],
  ];
  const keygen = (type: string, name = 'key') => `ssh-keygen -q -t ${type} -N '' -C 'a {} comment' -f ${name}`;
  const converted = (words: string) => `cp key copy && ssh-keygen -q -p -f copy ${words} >/dev/null && cat copy`;

  test.each(TYPES)('makes a key of %s, which is read in every form', (type, family) => {
    const { sh, read } = workplace();
    sh(`${keygen(type)} && ${keygen('ed25519', 'issuer')} && ssh-keygen -q -s issuer -I test key.pub`);
    const key = rewritten(family, read('key'));
    const half = publicPemOf(key);
    if (type === 'ed25519') {
      // ssh-keygen cannot convert this type, but its blob ends in the public key, which OpenSSL derives from our secret.
      expect(derOf(createPublicKey(key)).subarray(-32)).toEqual(
        Buffer.from(`${read('key.pub')}`.split(' ')[1], 'base64').subarray(-32),
      );
    } else {
      expect(createPrivateKey(sh(converted("-N '' -m PKCS8"))).export({ type: 'pkcs8', format: 'pem' })).toBe(key);
      for (const format of ['PEM', 'PKCS8'])
        expect(rewritten(family, sh(converted(`-N ${passphrase} -m ${format}`)))).toBe(key);
    }
    expect(rewritten(family, sh(converted(`-N ${passphrase} -a 2`)))).toBe(key);
    expect(rewritten(family, bytesOfPem(`${read('key')}`).toString('base64'))).toBe(key);
    const authorized = `# ${read('issuer.pub')}\ncommand="true",no-pty ${read('key.pub')}`;
    for (const source of [read('key.pub'), read('key-cert.pub'), sh('ssh-keygen -e -f key.pub'), authorized]) {
      expect(rewritten(family, source)).toBe(half);
    }
  });

  const CIPHERS = [
    '128-ctr',
    '192-ctr',
    '256-ctr',
    '128-cbc',
    '192-cbc',
    '256-cbc',
    '128-gcm@openssh.com',
    '256-gcm@openssh.com',
  ];

  test.each([
    '',
    ...[...CIPHERS.map((name) => `aes${name}`), 'chacha20-poly1305@openssh.com'].map((name) => `-a 1 -Z ${name}`),
  ])('encrypts with "%s", and only the right passphrase opens the key', (words) => {
    const { sh, read } = workplace();
    sh(keygen('ed25519'));
    const source = sh(converted(`-N ${passphrase} ${words}`));
    expect(importEcKey(source, { passphrase })).toEqual(importEcKey(read('key')));
    expect(() => importEcKey(source, { passphrase: 'wrong' })).toThrow(refusal('DECRYPTION_FAILED'));
    expect(() => importEcKey(source)).toThrow(refusal('UNSUPPORTED', /no passphrase/));
  });

  test('makes keys that are refused with their cause once they are altered, and that leave no secret behind', () => {
    const { sh, read } = workplace();
    sh(`${keygen('ed25519')} && ${keygen('ed25519', 'other')}`);
    const [key, other] = ['key', 'other'].map((name) => importEcKey(read(name)));
    const [plain, encrypted] = [read('key'), sh(converted(`-N ${passphrase} -a 1`))].map((pem) => bytesOfPem(`${pem}`));
    const leftovers = leftoversOf(() => importEcKey(encrypted, { passphrase }).secretKey.fill(0));
    expect(copiesOf(key.secretKey, leftovers)).toBe(0);

    const places = [...plain.keys()].filter((at) => plain.indexOf(key.publicKey, at) === at);
    expect(places).toHaveLength(3);
    for (const at of places) {
      expect(() => importEcKey(Buffer.from(plain).fill(other.publicKey, at, at + 32))).toThrow(
        refusal('INVALID_KEY', /does not belong/),
      );
    }
    encrypted.writeUInt32BE(2 ** 31, encrypted.indexOf('bcrypt') + 6 + 4 + 4 + 16);
    expect(() => importEcKey(encrypted, { passphrase })).toThrow(refusal('LIMIT_EXCEEDED', /rounds/));
    expect(() => importEcKey(sh('cat key.pub other.pub'))).toThrow(refusal('UNSUPPORTED', /2 OpenSSH keys/));
    expect(() => rsa.importKey(encrypted)).toThrow(refusal('UNSUPPORTED', /type Ed25519/));
    expect(() => importEcKey(sh(converted(`-N ${passphrase} -a 1 -Z 3des-cbc`)))).toThrow(
      refusal('UNSUPPORTED', /3des-cbc/),
    );
  });

  test.each([TYPES[0], TYPES[1], TYPES[4]])(
    'makes a key of %s, whose mutations end only in a key or an RnsError',
    (type, family) => {
      const { sh, read } = workplace();
      sh(keygen(type));
      const encrypted = bytesOfPem(`${sh(converted(`-N ${passphrase} -a 1 -Z aes256-gcm@openssh.com`))}`);
      // Without the passphrase, an encrypted key is parsed up to its slow derivation.
      expectSoundMutations(
        family,
        [bytesOfPem(`${read('key')}`), encrypted, read('key.pub'), sh('ssh-keygen -e -f key.pub')],
        2500,
        {},
      );
    },
  );
});

test('an export has 600,000 iterations unless it is told otherwise', () => {
  const key = rsa.exportKey(rsa.importKey(rsaPem), { passphrase });
  expect(bytesOfPem(key).toString('hex')).toContain('02030927c0');
  expect(createPrivateKey({ key, passphrase }).equals(createPrivateKey(rsaPem))).toBe(true);
});
