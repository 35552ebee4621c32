/** No branch or address in the emitted kernel depends on a number or on a secret digit. */
import { afterEach, expect, test, vi } from 'vitest';
import { compileProgram } from '../../program/builder';
import { BareMachine } from '../bare-machine';
import { ALL_PARTS, PARTS_FOR_OPTIONS } from '../parts';
import { FunctionBody } from './assembler/module';
import { at, i32, i32x4, i64, v128 } from './assembler/values';
import { workplace } from './workplace';

afterEach(() => vi.restoreAllMocks());

/** Where the traced kernel keeps its hash: above all that these small machines use. */
const HASH_ADDRESS = 2 ** 22;

/** Makes the kernels that are emitted from now on hash each branch that they take and each address that they use. */
function traceKernels() {
  const hash = i32.load(at(HASH_ADDRESS));
  const { store } = i32;
  const record = (value) => store(at(HASH_ADDRESS), i32.add(i32.mul(hash, 1_000_003), value));

  const { if: branch, switch: choose, while: loop } = FunctionBody.prototype;
  for (const [name, original] of Object.entries({ if: branch, switch: choose })) {
    vi.spyOn(FunctionBody.prototype, name).mockImplementation(function (condition, ...arms) {
      this.do(record(condition));
      original.call(this, condition, ...arms);
    });
  }
  vi.spyOn(FunctionBody.prototype, 'while').mockImplementation(function (condition, body) {
    loop.call(this, condition, () => {
      this.do(record(condition));
      body();
    });
  });
  for (const type of [i32, i64, v128, i32x4]) {
    for (const [name, access] of Object.entries(type).filter(([name]) => /^(load|store)/.test(name))) {
      vi.spyOn(type, name).mockImplementation(({ base, offset }, value) =>
        access({ base: { type: 'i32', code: record(base) + base.code }, offset }, value),
      );
    }
  }
}

function distinctTraces(access, secondExtension, parts = ALL_PARTS) {
  const program = compileProgram((builder) => {
    const [table, chosen] = [builder.table(4, 1), builder.variables(1)];
    builder.load(table.flat());
    builder[access](chosen, table);
    const [x, y] = [chosen[0], table[0][0]];
    builder.store([x.square(), ...(parts.formulas ? [x.sub(y).mul(x).add(y.square()), builder.invert(x)] : [])]);
  });
  const options = { secondExtension, headroom: program.headroom };
  // A multiple of a channel's modulus gets a kernel of its own, so no other test meets the traced one.
  const [factor] = new BareMachine([3n ** 323n], options, parts).kernel.moduliA;
  const modulus = ((3n ** 323n / factor) | 1n) * factor;
  workplace().reserve(HASH_ADDRESS + 4);
  traceKernels();
  const machine = new BareMachine([modulus], options, parts);
  const hashes = [0n, 0n, 1n, modulus / 7n, modulus - 1n].map((value, i) => {
    machine.run(program, { numbers: Array(4).fill(value), digits: Uint32Array.of(i % 4) });
    const hash = workplace().words[HASH_ADDRESS / 4];
    workplace().words[HASH_ADDRESS / 4] = 0;
    return hash;
  });
  // The first hash also covers the machine's set-up.
  return new Set(hashes.slice(1)).size;
}

test.each(['kawamura', 'shenoy-kumaresan'])('`select` and all arithmetic take one path with %s', (secondExtension) => {
  expect(distinctTraces('select', secondExtension)).toBe(1);
});

test('so do those of the kernel that only multiplies, on which powers run', () => {
  expect(distinctTraces('select', 'kawamura', PARTS_FOR_OPTIONS)).toBe(1);
});

test('the digit of `gatherPublic` shows, which proves that the trace can tell', () => {
  expect(distinctTraces('gatherPublic', 'kawamura')).toBe(4);
});
