import { allocating } from '../../allocating';
import { lazy } from '../../cache';
import { assertTableBytes } from '../../limits';

const PAGE_BYTES = 65_536;
const CACHE_LINE = 64;

/** Beyond the largest table and what one run needs, so much resident data is kept. */
const KEPT_RESIDENT_BYTES = 64 * 2 ** 20;

/**
 * The one WebAssembly memory in which all kernels of a thread work. V8 sets aside up to 10 GiB of addresses for each
 * memory, so one for each size of modulus would soon meet a process's limit.
 *
 * Runs work in its lower part, and leave only zeros there. Above it lies public data that stays from run to run: the
 * tables of the bases, programs' words, and resident tables.
 */
export class Workplace {
  readonly memory = new WebAssembly.Memory({ initial: 0 });
  /** Views of the whole memory. `reserve` and `settle` may replace them. */
  bytes = new Uint8Array(0);
  words = new Uint32Array(0);
  /** Resident data lies between these two addresses. */
  #floor = 0;
  #top = 0;
  /** The length of the largest array there. It is not counted, or every small array would push it out. */
  #largest = 0;
  #addresses = new WeakMap<Uint8Array, number>();

  /** Makes the lower part at least `size` bytes long. Resident data that is in its way is dropped. */
  reserve(size: number): void {
    if (size <= this.#floor) return;
    assertTableBytes(size, 'the registers and streams of the run');
    // Rounding up to a power of two keeps such moves rare.
    const floor = 2 ** Math.ceil(Math.log2(Math.max(size, PAGE_BYTES)));
    this.#grow(floor);
    this.dropResident();
    this.#floor = this.#top = floor;
  }

  /**
   * Reserves `size` bytes, and gives the address of each array. Those that are not yet in the memory are copied in, so
   * they must never change. When too much has gathered, all is dropped, and what is still in use comes back by need.
   */
  settle(size: number, arrays: readonly Uint8Array[]): number[] {
    this.reserve(size);
    for (const array of arrays) {
      const besideLargest = this.#top - this.#floor + array.length - Math.max(this.#largest, array.length);
      if (besideLargest > KEPT_RESIDENT_BYTES && !this.#addresses.has(array)) this.dropResident();
    }
    return arrays.map((array) => this.#addresses.get(array) ?? this.#copyIn(array));
  }

  /** Wipes the resident data. Later runs copy in again what they need. */
  dropResident(): void {
    this.bytes.fill(0, this.#floor, this.#top);
    this.#top = this.#floor;
    this.#largest = 0;
    this.#addresses = new WeakMap();
  }

  #grow(size: number): void {
    if (size <= this.bytes.length) return;
    allocating(size, () => this.memory.grow(Math.ceil((size - this.bytes.length) / PAGE_BYTES)));
    this.bytes = new Uint8Array(this.memory.buffer);
    this.words = new Uint32Array(this.memory.buffer);
  }

  #copyIn(array: Uint8Array): number {
    const address = this.#top;
    const top = address + Math.ceil(array.length / CACHE_LINE) * CACHE_LINE;
    this.#grow(top);
    this.#top = top;
    this.#largest = Math.max(this.#largest, array.length);
    this.bytes.set(array, address);
    this.#addresses.set(array, address);
    return address;
  }
}

/** This thread's workplace. It is made on first use, which throws if the system has no addresses for it. */
export const workplace: () => Workplace = /* @__PURE__ */ lazy(() => new Workplace());
