/**
 * `traced-runs.ts ENGINE ACCESS TABLE BITS JOBS` runs one program four times, on other numbers and digits each time.
 * The table lies in `registers` or is `resident`.
 */
import { compileProgram, Machine } from '@rns-toolkit/core';

const [engine, access, place, bits, jobCount] = process.argv.slice(2);
const modulus = 2n ** BigInt(bits) - 19n;

const hold = compileProgram((builder) => {
  const values = builder.variables(4);
  builder.load(values);
  builder.write(values);
});

const program = compileProgram((builder) => {
  const tables = { registers: builder.table(4, 1), resident: builder.residentTable(4, 1) };
  const chosen = builder.variables(1);
  builder.load(tables.registers.flat());
  // A kernel that looked ahead from this gather would tell whether the secret digits name one of its two rows.
  builder.gatherPublic(chosen, tables.resident.slice(0, 2));
  builder[access](chosen, tables[place]);
  builder.select(tables.registers[1], tables.resident);
  const [x, y] = [chosen[0], tables.registers[0][0]];
  builder.store([x.square(), x.sub(y).mul(x).add(y.square()), builder.invert(x)]);
  builder.write(chosen);
  // One scan may serve these four selects, and the products make a chain.
  const series = builder.variables(4);
  for (const target of series) builder.select([target], tables.registers);
  for (const factor of series) builder.assign(chosen, [x.mul(factor)]);
  builder.write(chosen);
});

const machine = new Machine([modulus], { engine, headroom: program.headroom });
const values = [0n, 1n, modulus / 7n, modulus - 1n];
const { held } = machine.run(hold, { numbers: values });
// Kernels look ahead only in long tables.
const resident = [machine.keep(Array(Math.ceil(2 ** 20 / held.bytes.length)).fill(held))];
for (const [digit, value] of values.entries()) {
  const jobs = Array.from({ length: Number(jobCount) }, (_, job) => ({
    numbers: Array(4).fill(value),
    digits: Uint32Array.of(0, (digit * (job + 1)) % 4, digit, ...[0, 1, 2, 3].map((i) => (digit * (job + 1) + i) % 4)),
  }));
  machine.runEach(program, jobs, { resident });
}
