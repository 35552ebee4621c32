import { expect, test } from 'vitest';
import { engineSettings } from '#testing/engines';
import { bytesToNumber } from '../integer/bytes';
import { compileProgram } from '../program/builder';
import { Machine } from './machine';
import { ResidentBuffer } from './resident-buffer';

const holdAndSquare = compileProgram((builder) => {
  const x = builder.variables(1);
  builder.load(x);
  builder.write(x);
  builder.store([x[0].square()]);
});

const lookUp = compileProgram((builder) => {
  const x = builder.variables(1);
  builder.gatherPublic(x, builder.residentTable(4, 1));
  builder.store(x);
});

test.each(engineSettings)('a buffer shows what was last written to it, on %o', (options) => {
  const machine = new Machine([65_537n], options);
  const buffer = new ResidentBuffer(machine);
  for (const numbers of [
    [2n, 3n, 4n],
    [5n, 6n],
    [7n, 8n, 9n, 10n],
  ]) {
    const [first, ...jobs] = numbers.map((number) => ({ numbers: [number] }));
    buffer.restart(numbers.length);
    buffer.set(0, machine.run(holdAndSquare, first).held);
    expect(buffer.runEach(1, holdAndSquare, jobs).map(bytesToNumber)).toEqual(numbers.slice(1).map((x) => x * x));
    const resident = [buffer.values()];
    const found = numbers.map((_, i) => machine.run(lookUp, { digits: Uint32Array.of(i), resident }).numbers[0]);
    expect([resident[0].count, found.map(bytesToNumber)]).toEqual([numbers.length, numbers]);
  }
});
