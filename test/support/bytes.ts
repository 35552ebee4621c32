/** Conversions through Buffer, sharing no code with the toolkit. */

export const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');

export const toNumber = (bytes: Uint8Array): bigint => BigInt(`0x0${hex(bytes)}`);

/** Big-endian, in as many bytes as hold `bits` bits. */
export const toBlock = (value: bigint, bits: number): Buffer =>
  Buffer.from(value.toString(16).padStart(2 * Math.ceil(bits / 8), '0'), 'hex');
