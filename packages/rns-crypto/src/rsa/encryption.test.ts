import { createHash, privateDecrypt, publicEncrypt } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { hex, toBlock } from '#testing/bytes';
import { fastEngines } from '#testing/engines';
import { refusal } from '#testing/refusal';
import { RSA_HASHES } from './hashes';
import { rsa } from './index';
import { openssl } from './keys.fixture';

const digest = (hash: string, ...parts: Uint8Array[]) => createHash(hash).update(Buffer.concat(parts)).digest();

describe.each(fastEngines)('on %s', (engine) => {
  test.each(Object.entries(openssl.keys))('OAEP with %i bits crosses both ways with OpenSSL', (_, pem) => {
    const key = rsa.importKey(pem, { engine });
    for (const [i, hash] of RSA_HASHES.entries()) {
      const room = Math.ceil(key.bits / 8) - 2 * digest(hash).length - 2;
      const label = i % 2 === 0 ? undefined : Buffer.from('a label');
      const theirs = { key: pem, oaepHash: hash, oaepLabel: label };
      const tooLong = () => rsa.encrypt(key, new Uint8Array(Math.max(0, room + 1)), { hash });
      expect(tooLong).toThrow(refusal(room < 0 ? 'INVALID_KEY' : 'INVALID_LENGTH'));
      if (room < 0) continue;
      for (const message of [Buffer.of(), Buffer.of(0, 0, 1, 0), Buffer.alloc(room, 0xff)]) {
        expect(hex(privateDecrypt(theirs, rsa.encrypt(key, message, { hash, label })))).toBe(hex(message));
        expect(hex(rsa.decrypt(key, publicEncrypt(theirs, message), { hash, label }))).toBe(hex(message));
      }
    }
  });

  test('every bad ciphertext gets one error, with one stack', () => {
    const key = rsa.importKey(openssl.keys[2048], { engine });
    const masked = (bytes, seed) =>
      bytes.map((byte, i) => byte ^ digest('sha256', seed, Buffer.of(0, 0, 0, i >> 5))[i & 31]);
    function ciphertextOf({ first = 0, labelHash = digest('sha256'), padding = [], end = [1, 7] }) {
      const zeros = Buffer.alloc(191 - padding.length - end.length);
      const seed = Buffer.alloc(32, 5);
      const data = masked(Buffer.of(...labelHash, ...padding, ...zeros, ...end), seed);
      return rsa.publicOperation(key, Buffer.of(first, ...masked(seed, data), ...data));
    }
    const good = ciphertextOf({});
    expect(rsa.decrypt(key, good)).toEqual(Uint8Array.of(7));

    const errors = [
      ciphertextOf({ first: 1 }),
      ciphertextOf({ labelHash: digest('sha256', Buffer.of(0)) }),
      ciphertextOf({ padding: [2] }),
      ciphertextOf({ padding: [0, 0x81] }),
      ciphertextOf({ end: [3, 7] }),
      ciphertextOf({ end: [] }),
      good.subarray(1),
      Uint8Array.of(0, ...good),
      toBlock(key.n, 2048),
      new Uint8Array(256),
    ].map((ciphertext) => {
      try {
        return rsa.decrypt(key, ciphertext);
      } catch (error) {
        return `${error.code} ${error.stack}`;
      }
    });
    expect([...new Set(errors)]).toEqual([expect.stringMatching(/^DECRYPTION_FAILED/)]);
  });
});

test('each encryption has a new seed, and bad arguments are refused', () => {
  const key = rsa.importKey(openssl.keys[1031]);
  const message = Uint8Array.of(1);
  expect(rsa.encrypt(key, message)).not.toEqual(rsa.encrypt(key, message));
  expect(() => rsa.encrypt(key, 'text')).toThrow(refusal('INVALID_TYPE'));
  expect(() => rsa.encrypt(key, message, { label: 'text' })).toThrow(refusal('INVALID_TYPE'));
  expect(() => rsa.decrypt(key, message, { scheme: 'pkcs1' })).toThrow(refusal('UNSUPPORTED'));
  expect(() => rsa.decrypt(rsa.getPublicKey(key), message)).toThrow(refusal('INVALID_KEY'));
});
