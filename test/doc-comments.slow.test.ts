/** What an editor shows on hover: every public name has a comment, and the examples in those comments are right. */
import { expect, test } from 'vitest';
import exported from './exported-names.json' with { type: 'json' };
import { runExample } from './support/doc-examples';
import { publicNames } from './support/public-api';

const { values, members } = publicNames();
const listed = (names) => names.map(({ path, place }) => `${path} (${place})`);

test('the search finds every exported value, and the members that are reached through one', () => {
  expect(values.map(({ path }) => path)).toEqual(expect.arrayContaining(Object.values(exported).flat()));
  const found = listed(members).join('\n');
  expect(found, 'a method of a value').toMatch(/^rsa\.sign /m);
  expect(found, 'a method of a result').toMatch(/\.getSharedSecret .*dh\/group\.ts/);
  expect(found, 'an option').toMatch(/\.saltLength .*rsa\/signatures\.ts/);
});

test('every public value, method and property has a comment that ends as a sentence does', () => {
  expect(listed([...values, ...members].filter(({ comment }) => !comment.endsWith('.')))).toEqual([]);
});

// The compiler takes a package name such as @noble/curves for a tag, and ends the comment there, unless it is quoted.
test('no comment has a stray tag', () => {
  const known = ['param', 'returns', 'throws', 'example'];
  expect(listed([...values, ...members].filter(({ tags }) => tags.some((tag) => !known.includes(tag))))).toEqual([]);
});

test('every value of rns-toolkit/crypto has an example that uses it', () => {
  const lacking = values.filter(
    ({ path, examples }) => exported.crypto.includes(path) && !examples.some((text) => text.includes(path)),
  );
  expect(listed(lacking)).toEqual([]);
});

const entries = Object.fromEntries(
  await Promise.all(Object.keys(exported).map(async (entry) => [entry, await import(`../dist/${entry}.js`)])),
);
const library = Object.assign({}, ...Object.values(entries));

/** `modPow` and `createModulus` exist twice. An example means those of the main entry, unless it documents the others. */
const scopeAt = (place) => ({ ...library, ...entries[place.includes('modexp/lean') ? 'modexp' : 'crypto'] });

const examples = new Map(
  [...values, ...members].flatMap(({ path, place, examples }) => examples.map((text) => [text, [path, text, place]])),
);

test.each([...examples.values()])('the example of %s gives what it states', async (_, example, place) => {
  const results = await runExample(example, scopeAt(place));
  expect(results.length, 'the number of results that it states').toBeGreaterThan(0);
  for (const { code, computed, stated } of results) expect(computed, code).toEqual(stated);
});
