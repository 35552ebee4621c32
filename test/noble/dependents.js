/**
 * Uses libraries that are built on @noble/curves, and prints each task's result as JSON, with the number of
 * programs that the toolkit's engines ran for it.
 */
import { NobleBLS, NobleBN254 } from '@ethereumjs/evm';
import { HDKey } from '@scure/bip32';
import * as btc from '@scure/btc-signer';
import * as musig2 from '@scure/btc-signer/musig2.js';
import { elligatorSwift } from '@scure/btc-signer/p2p.js';
import { pubECDSA, pubSchnorr } from '@scure/btc-signer/utils.js';
import { addr, Transaction } from 'micro-eth-signer';
import { KZG } from 'micro-eth-signer/kzg.js';
import * as nip04 from 'nostr-tools/nip04';
import * as nip44 from 'nostr-tools/nip44';
import * as nostr from 'nostr-tools/pure';
import * as Bls from 'ox/Bls';
import * as Ed25519 from 'ox/Ed25519';
import * as P256 from 'ox/P256';
import * as Secp256k1 from 'ox/Secp256k1';
import * as X25519 from 'ox/X25519';
import { Machine } from 'rns-toolkit/core';

// Nostr's signatures and ciphertexts are randomised, and could not be compared otherwise.
crypto.getRandomValues = (array) => array.fill(0x5a);

let runs = 0;
for (const name of ['run', 'runEach']) {
  const original = Machine.prototype[name];
  Machine.prototype[name] = function (...parameters) {
    runs++;
    return original.apply(this, parameters);
  };
}

const [alice, bob, payload, other] = [0x11, 0x22, 0x33, 0x44].map((byte) => new Uint8Array(32).fill(byte));

function spend(payment) {
  const transaction = new btc.Transaction();
  transaction.addInput({ ...payment, txid: payload, index: 0, witnessUtxo: { script: payment.script, amount: 9000n } });
  transaction.addOutputAddress(payment.address, 8000n);
  transaction.sign(alice);
  transaction.finalize();
  return [payment.address, transaction.hex];
}

/** Signs with one of ox's schemes, and verifies for the right payload and for another. */
function signWith(scheme, privateKey, options = {}) {
  const publicKey = scheme.getPublicKey({ privateKey, ...options });
  const signature = scheme.sign({ payload, privateKey, ...options });
  const verdicts = [payload, other].map((signed) => scheme.verify({ payload: signed, publicKey, signature }));
  return { publicKey, signature, verdicts };
}

const agreeWith = (scheme) =>
  scheme.getSharedSecret({ privateKey: alice, publicKey: scheme.getPublicKey({ privateKey: bob }) });

function ecdsaWith(scheme) {
  const signed = signWith(scheme, alice);
  return { ...signed, signer: scheme.recoverPublicKey({ payload, ...signed }), shared: agreeWith(scheme) };
}

const joined = (...parts) => Uint8Array.from(parts.flatMap((part) => [...part]));

/** Small numbers as call data, each in `size` bytes. */
const words = (size, ...numbers) => joined(...numbers.map((number) => new Uint8Array(size).fill(number, size - 1)));

const tasks = {
  '@ethereumjs/evm: BLS12-381'() {
    const bls = new NobleBLS();
    const [g1, g2] = [bls.mapFPtoG1(words(64, 1)), bls.mapFP2toG2(words(64, 1, 2))];
    const scalar = new Uint8Array(32).fill(0xff);
    const sums = [bls.addG1(joined(g1, g1)), bls.addG2(joined(g2, g2))];
    return [sums, bls.msmG1(joined(g1, scalar)), bls.msmG2(joined(g2, scalar)), bls.pairingCheck(joined(g1, g2))];
  },
  // The point (0, 2) has the order 3, and EIP-2537 lets it into an addition.
  '@ethereumjs/evm: a point outside the subgroup': () => new NobleBLS().addG1(words(64, 0, 2, 0, 2)),
  '@ethereumjs/evm: BN254'() {
    const bn254 = new NobleBN254();
    return [bn254.add(words(32, 1, 2, 1, 2)), bn254.mul(words(32, 1, 2, 99))];
  },
  'micro-eth-signer: transactions'() {
    const fields = { to: addr.fromPrivateKey(bob), value: 1n, nonce: 0n, maxFeePerGas: 10n ** 10n };
    const transaction = Transaction.prepare(fields).signBy(alice);
    return [transaction.toHex(), transaction.sender, transaction.verifySignature()];
  },
  'micro-eth-signer: KZG'() {
    // Any points serve as a set-up for comparing outputs.
    const multiples = (Point, ...scalars) => scalars.map((scalar) => `0x${Point.BASE.multiply(scalar).toHex()}`);
    const { G1, G2 } = Bls.noble;
    const kzg = new KZG({ g1_lagrange: multiples(G1.Point, 1n, 2n, 3n, 4n), g2_monomial: multiples(G2.Point, 1n, 7n) });
    const blob = [5n, 2n ** 250n, 0n, 9n];
    return [kzg.blobToKzgCommitment(blob), kzg.computeProof(blob, 11n)];
  },
  '@scure/bip32: derivation'() {
    const account = HDKey.fromMasterSeed(alice).derive("m/84'/0'/0'");
    const watched = HDKey.fromExtendedKey(account.publicExtendedKey);
    return [account.derive('m/0/7').privateExtendedKey, watched.derive('m/0/7').publicExtendedKey];
  },
  '@scure/bip32: signatures'() {
    const key = HDKey.fromMasterSeed(alice);
    const signature = key.sign(payload);
    return { signature, verdicts: [payload, other].map((digest) => key.verify(digest, signature)) };
  },
  '@scure/btc-signer: SegWit': () => spend(btc.p2wpkh(pubECDSA(alice))),
  '@scure/btc-signer: Taproot': () => spend(btc.p2tr(pubSchnorr(alice))),
  '@scure/btc-signer: MuSig2'() {
    const secrets = [alice, bob];
    const keys = secrets.map((secret) => musig2.IndividualPubkey(secret));
    const joint = musig2.keyAggExport(musig2.keyAggregate(keys));
    const nonces = keys.map((key, i) => musig2.nonceGen(key, secrets[i], joint, payload));
    const session = new musig2.Session(musig2.nonceAggregate(nonces.map((nonce) => nonce.public)), keys, payload);
    return [joint, session.partialSigAgg(secrets.map((secret, i) => session.sign(nonces[i].secret, secret)))];
  },
  '@scure/btc-signer: BIP 324': () => elligatorSwift.getSharedSecret(alice, Uint8Array.of(...payload, ...other)),
  'nostr-tools: events'() {
    const event = nostr.finalizeEvent({ kind: 1, created_at: 1, tags: [], content: 'hello' }, alice);
    // A copy through JSON loses the mark that the event is verified already.
    const verdicts = [event.sig, '1'.repeat(128)].map((sig) =>
      nostr.verifyEvent({ ...JSON.parse(JSON.stringify(event)), sig }),
    );
    return { event, verdicts };
  },
  'nostr-tools: encryption'() {
    const [alicePublic, bobPublic] = [alice, bob].map((secret) => nostr.getPublicKey(secret));
    const sealed = nip44.encrypt('hello', nip44.getConversationKey(alice, bobPublic));
    return [
      sealed,
      nip44.decrypt(sealed, nip44.getConversationKey(bob, alicePublic)),
      nip04.encrypt(alice, bobPublic, 'hello'),
    ];
  },
  'ox: Secp256k1': () => ecdsaWith(Secp256k1),
  'ox: P256': () => ecdsaWith(P256),
  'ox: Ed25519': () => signWith(Ed25519, alice),
  'ox: X25519': () => agreeWith(X25519),
  'ox: Bls'() {
    const [first, second] = [alice, new Uint8Array(32).fill(0xee)].map((key) => signWith(Bls, key));
    return { ...first, sum: Bls.aggregate([first.signature, second.signature]) };
  },
  'ox: Bls with short signatures': () => signWith(Bls, alice, { size: 'long-key:short-sig' }),
};

const report = Object.entries(tasks).map(([name, task]) => {
  runs = 0;
  return { name, result: task(), runs };
});
console.log(JSON.stringify(report, (_, value) => (typeof value === 'bigint' ? String(value) : value)));
