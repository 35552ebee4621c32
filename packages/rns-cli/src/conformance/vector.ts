/** One case of a vector file, whatever the file's format. */
import { RnsError } from '@rns-toolkit/core';
import { MAX_OPERAND_BITS } from '@rns-toolkit/core/internal';

export type Fields = ReadonlyMap<string, unknown>;

export type Inherited = Pick<Fields, 'get'>;

/** A file's cases are all held at once, at about a kilobyte each. */
const MAX_CASES = 2 ** 18;

export function assertCaseCount(count: number, fileName: string): void {
  if (count > MAX_CASES) throw new RnsError('LIMIT_EXCEEDED', `${fileName} has more than ${MAX_CASES} cases; split it`);
}

/** Not an `RnsError`, so that a damaged case is never taken for a refusal that the case expects. */
export class MalformedVector extends Error {}

export interface VectorSource {
  /** Where a person finds the case: `line 12`, `testGroups[0].tests[3]`, `record 7`. */
  readonly place: string;
  readonly own: Fields;
  /** The values of earlier stanzas, or of the JSON objects around the case. */
  readonly inherited?: Inherited;
  readonly heading?: string;
  readonly section?: string;
  /** OpenSSL's named keys. */
  readonly keys?: ReadonlyMap<string, Vector>;
}

export class Vector {
  readonly #source: VectorSource;
  /** Without its folder. A hint, for cases whose content does not tell what they test. */
  readonly fileName: string;

  constructor(fileName: string, source: VectorSource) {
    this.fileName = fileName;
    this.#source = source;
  }

  get place(): string {
    return this.#source.place;
  }

  /** The comments that open a stanza file, where CAVP names its test. */
  get heading(): string {
    return this.#source.heading ?? '';
  }

  /** The latest `[header]` without its brackets, or the empty string. */
  get section(): string {
    return this.#source.section ?? '';
  }

  get statedNames(): string[] {
    return [...this.#source.own.keys()];
  }

  /** Whether the case itself gives all these fields. Ask this of an optional field, which may linger from earlier cases. */
  states(...names: string[]): boolean {
    return names.every((name) => this.#source.own.has(name));
  }

  /** Whether the case gives or inherits all these fields. */
  has(...names: string[]): boolean {
    return names.every((name) => this.value(name) !== undefined);
  }

  /** A field as the file has it, or undefined. A path such as `P.x.c0` or `e.3` reaches into JSON. */
  value(path: string): unknown {
    const [name, ...steps] = path.split('.');
    const { own, inherited } = this.#source;
    return steps.reduce(
      (value, step) => (value as Record<string, unknown> | undefined)?.[step],
      own.has(name) ? own.get(name) : inherited?.get(name),
    );
  }

  text(path: string): string {
    const value = this.value(path);
    if (typeof value === 'string' || Number.isSafeInteger(value)) return String(value);
    throw new MalformedVector(`${path} is ${value === undefined ? 'missing' : 'not text'}`);
  }

  /** Hexadecimal, with or without a sign and `0x`. */
  hex(path: string): bigint {
    const [, sign, digits] = this.#match(path, /^(-?)(?:0x)?([\da-f]+)$/i, 'a hexadecimal number');
    return sign ? -BigInt(`0x${digits}`) : BigInt(`0x${digits}`);
  }

  /** Decimal unless it starts with `0x`, as Botan and snarkjs write numbers. */
  integer(path: string): bigint {
    const [, sign, digits] = this.#match(path, /^(-?)(0x[\da-f]+|\d+)$/i, 'a number');
    if (digits.length > MAX_OPERAND_BITS / 3)
      throw new MalformedVector(`${path} has more than ${MAX_OPERAND_BITS} bits`);
    return sign ? -BigInt(digits) : BigInt(digits);
  }

  /** Hexadecimal bytes, perhaps none. An odd number of digits gains a leading zero. */
  bytes(path: string): Uint8Array {
    const [, digits] = this.#match(path, /^(?:0x)?([\da-f]*)$/i, 'hexadecimal bytes');
    return new Uint8Array(Buffer.from(digits.length % 2 ? `0${digits}` : digits, 'hex'));
  }

  /** The stanza that defines an OpenSSL key. It has the field `PEM`, or `Algorithm` and `Raw`. */
  key(name: string): Vector {
    const key = this.#source.keys?.get(name);
    if (!key) throw new MalformedVector(`the file defines no key ${name}`);
    return key;
  }

  #match(path: string, pattern: RegExp, expected: string): RegExpExecArray {
    const match = pattern.exec(this.text(path));
    if (!match) throw new MalformedVector(`${path} is not ${expected}`);
    return match;
  }
}
