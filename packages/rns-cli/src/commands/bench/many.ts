import { benchMany, type ManyBenchOptions } from '@rns-toolkit/bench';
import { MANY_TASKS, MAX_BENCH_POINTS } from '@rns-toolkit/bench/internal/speed';
import { MAX_MODULUS_BITS } from '@rns-toolkit/core/internal';
import { type Define, examples, given } from '../../command';
import { parseInteger, parseIntegers, splitList } from '../../input/number';
import { reportSpeed, type SpeedFlags, withSpeedOptions } from './speed';

interface Flags extends SpeedFlags {
  readonly tasks: string;
  readonly bits?: string;
  readonly points?: string;
}

export const define: Define = (command) => {
  withSpeedOptions(command)
    .option('--tasks <list>', 'what to time; "scaling" compares one long sum with sums of 16384', MANY_TASKS.join(','))
    .option('--bits <list>', 'sizes of the modulus (default: 1024,2048,4096 for powers, 2048,4096 for rsa)')
    .option('--points <count>', 'length of the sum of multiples (default: 16384, and 1048576 for scaling)')
    .addHelpText(
      'after',
      examples('rns bench many --tasks powers,rsa --bits 2048', 'rns bench many --tasks scaling --engine wasm'),
    )
    .action((flags: Flags) => {
      const own: ManyBenchOptions = {
        tasks: splitList(flags.tasks) as ManyBenchOptions['tasks'],
        bits: given(flags.bits, (list) => parseIntegers(list, '--bits', 8, MAX_MODULUS_BITS)),
        points: given(flags.points, (written) => parseInteger(written, '--points', 1, MAX_BENCH_POINTS)),
      };
      return reportSpeed(flags, (options) => benchMany({ ...options, ...own }));
    });
};
