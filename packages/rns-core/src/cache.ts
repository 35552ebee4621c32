/** Keeps the `capacity` most recently used values. */
export class BoundedCache<Key, Value> {
  readonly #entries = new Map<Key, Value>();
  readonly #capacity: number;
  #newest: { readonly key: Key; readonly value: Value } | undefined;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: Key, create: () => Value): Value {
    // Reordering the Map takes a microsecond, and most calls repeat the last key.
    if (this.#newest?.key === key) return this.#newest.value;
    const value = this.#entries.get(key) ?? create();
    this.#newest = { key, value };
    // A Map iterates in insertion order, so reinserting keeps the least recently used key first.
    this.#entries.delete(key);
    this.#entries.set(key, value);
    if (this.#entries.size > this.#capacity) this.#entries.delete(this.#entries.keys().next().value as Key);
    return value;
  }
}

/** Defers `create` to the first call, and keeps its result. */
export function lazy<Value>(create: () => Value): () => Value {
  let made: { readonly value: Value } | undefined;
  return () => {
    made ??= { value: create() };
    return made.value;
  };
}
