import { execFileSync, spawn } from 'node:child_process';
import { createPrivateKey, createPublicKey, verify } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rns, rnsScript, scratchFolder } from '#testing/cli';
import { hasTool } from '#testing/tools';

function workplace() {
  const cwd = scratchFolder();
  const write = (name: string, content) => writeFileSync(join(cwd, name), content);
  write('message', 'a message');
  return {
    cwd,
    write,
    openssl: (words: string) => execFileSync('openssl', words.split(' '), { cwd, stdio: 'pipe' }),
    ours: (words: string) => rns(words.split(' '), { cwd, env: { SECRET: 'sesame', EMPTY: '' } }),
    read: (name: string) => readFileSync(join(cwd, name)),
    mode: (name: string) => statSync(join(cwd, name)).mode & 0o777,
  };
}

describe.skipIf(!hasTool('openssl'))('the openssl command and rns', () => {
  test.each([
    ['p256', 'pem', '-digest sha256'],
    ['secp521r1', 'der', '-digest sha512'],
    ['ed25519', 'pem', ''],
  ])('accept each other’s signatures on %s', (curve, format, digest) => {
    const { openssl, ours, mode } = workplace();
    ours(`ec keygen --curve ${curve} --format ${format} --out key --public-out public`);
    expect(mode('key')).toBe(0o600);
    const raw = `pkeyutl -rawin -in message ${digest}`.trim();
    ours('ec sign message --key key --out ours.sig');
    expect(`${openssl(`${raw} -verify -pubin -inkey public -sigfile ours.sig`)}`).toContain('Verified Successfully');
    openssl(`${raw} -sign -inkey key -out theirs.sig`);
    expect(
      ['message', 'key'].map((file) => ours(`ec verify ${file} --key public --signature theirs.sig`).status),
    ).toEqual([0, 1]);
  });

  test.each([
    ['brainpoolP384r1', 'EC -pkeyopt ec_paramgen_curve:brainpoolP384r1'],
    ['x25519', 'x25519'],
  ])('derive the same secret on %s', (curve, algorithm) => {
    const { openssl, ours, read, mode } = workplace();
    ours(`ec keygen --curve ${curve} --out key --public-out public`);
    openssl(`genpkey -algorithm ${algorithm} -out theirs`);
    openssl('pkey -in theirs -pubout -out peer');
    expect(ours('ec derive --key key --peer peer --out secret').stdout).toBe('');
    expect([read('secret'), mode('secret')]).toEqual([openssl('pkeyutl -derive -inkey theirs -peerkey public'), 0o600]);
  });

  test('read each other’s encrypted keys, and a wrong or missing passphrase is bad input', () => {
    const { openssl, ours, write } = workplace();
    ours('ec keygen --out key --passphrase-env SECRET');
    openssl('pkey -in key -passin pass:sesame -aes128 -passout pass:sesame -out theirs');
    write('passphrase', Buffer.from('\ufeffsesame\r\nanother line', 'utf16le'));
    expect(ours('ec sign message --key theirs --passphrase-file passphrase --out signature').status).toBe(0);
    for (const [words, cause] of [
      [' --passphrase wrong', /theirs: the passphrase is wrong/],
      ['', /theirs is an encrypted key; give --passphrase-file/],
    ]) {
      expect(ours(`ec verify message --signature signature --key theirs${words}`)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(cause),
      });
    }
  });

  test('agree on the limits of an encrypted RSA-PSS key, and rns verifies with its certificate', () => {
    const { openssl, ours } = workplace();
    const limits = '-pkeyopt rsa_keygen_bits:1024 -pkeyopt rsa_pss_keygen_md:sha384';
    openssl(`genpkey -algorithm RSA-PSS ${limits} -aes256 -pass pass:sesame -out key`);
    ours('rsa sign message --key key --passphrase-env SECRET --out signature');
    expect(`${openssl('dgst -sha384 -prverify key -passin pass:sesame -signature signature message')}`).toContain('OK');
    openssl('req -x509 -key key -passin pass:sesame -subj /CN=test -sha384 -out certificate');
    expect(
      ['message', 'key'].map((file) => ours(`rsa verify ${file} --key certificate --signature signature`).status),
    ).toEqual([0, 1]);
  });
});

test('a compact signature under another hash, by a key from a JWK set, is valid with either s', () => {
  const { ours, read, write } = workplace();
  ours('ec keygen --curve secp256k1 --format jwk --out key');
  const jwk = JSON.parse(read('key'));
  write(
    'set',
    JSON.stringify({
      keys: [
        { kty: 'EC', kid: 'a' },
        { ...jwk, kid: 'b' },
      ],
    }),
  );
  const hex = ours('ec sign message --key set --kid b --hash SHA-512 --format compact').stdout.trim();
  const key = { key: createPublicKey({ key: jwk, format: 'jwk' }), dsaEncoding: 'ieee-p1363' };
  expect(verify('sha512', read('message'), key, Buffer.from(hex, 'hex'))).toBe(true);
  const n = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;
  write('high', hex.slice(0, 64) + (n - BigInt(`0x${hex.slice(64)}`)).toString(16));
  expect(ours('ec verify message --key key --hash sha512 --signature high').status).toBe(0);
});

test('a signature is read as openssl and --json print it, and a file that holds none earns no verdict', () => {
  const { ours, write } = workplace();
  ours('ec keygen --out key');
  const json = ours('ec sign message --key key --json').stdout;
  const { signature } = JSON.parse(json);
  const statusFor = (content, flags = '') => {
    write('signature', content);
    return ours(`ec verify message --key key --signature signature${flags}`).status;
  };
  expect([json, `EC-SHA2-256(my (1) file)= ${signature}\n`].map((content) => statusFor(content))).toEqual([0, 0]);
  expect(statusFor('3006020100020100')).toBe(1);
  expect([statusFor(''), statusFor(`${signature}0a`), statusFor(signature, ' --format compact')]).toEqual([2, 2, 2]);
});

test('what cannot be done is refused with its cause', () => {
  const { ours, read, write } = workplace();
  ours('ec keygen --curve ed25519 --out edwards --public-out public');
  ours('ec keygen --curve x25519 --out montgomery');
  write(
    'locked',
    createPrivateKey(read('montgomery')).export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-128-cbc',
      passphrase: 'a',
    }),
  );
  for (const [words, cause] of [
    ['sign message --key public', /holds a public key/],
    ['sign message --key montgomery', /only derives/],
    ['sign message --key edwards --hash sha256', /leave --hash out/],
    ['derive --key montgomery --peer public', /is on x25519, but public is on ed25519/],
    ['derive --key montgomery --peer locked --passphrase a', /locked: .*give --peer the public key/],
    ['verify message --key public --signature message', /message is no signature on ed25519; expected 64 bytes/],
    ['keygen --out new --passphrase-env EMPTY', /passphrase is empty/],
    ['keygen --out new --passphrase-env UNSET', /not set/],
  ]) {
    expect(ours(`ec ${words}`)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
  }
});

test.skipIf(!hasTool('python3'))('a passphrase is asked for at a terminal, and is not shown', async () => {
  const { cwd, read } = workplace();
  const inTerminal = 'import pty, sys; pty.spawn(sys.argv[1:])';
  async function typing(words: string) {
    const child = spawn('python3', ['-c', inTerminal, process.execPath, rnsScript, ...words.split(' ')], { cwd });
    let shown = '';
    child.stdout.on('data', (chunk) => {
      shown += chunk;
      if (shown.endsWith(': ')) child.stdin.write('sesame\r');
    });
    await once(child, 'close');
    return shown;
  }
  expect(await typing('ec keygen --curve ed25519 --out key --encrypt')).toMatch(/new key: \s+Once more: \s+Wrote/);
  expect(createPrivateKey({ key: read('key'), passphrase: 'sesame' }).asymmetricKeyType).toBe('ed25519');
  expect(await typing('ec sign message --key key')).toMatch(/^Passphrase for key: \s+[\da-f]{128}\s+$/);
});
