import { createVectors, type VectorOperation, type VectorOptions } from '@rns-toolkit/hardware';
import { CHANNEL_ORDERS, REDUNDANT_PLACES, TRACE_DEPTHS, VECTOR_OPERATIONS } from '@rns-toolkit/hardware/internal';
import { Argument, Option } from 'commander';
import { type Define, examples, given, inputHexOption, jsonOption } from '../command';
import { type DesignFlags, readStatedDesign, withDesignOptions } from '../input/design';
import { parseInteger, parseNumber } from '../input/number';
import { assertFolderIsFree } from '../output/files';
import { print, printJson } from '../output/print';
import { withProgress } from '../output/progress';
import { readFormats, readRunOptions, type SetFlags, withSetOptions } from '../vectors/set-options';
import { describeSummary, summaryOf } from '../vectors/summary';
import { writeVectorSet } from '../vectors/write-set';

interface VectorsFlags extends DesignFlags, SetFlags, Pick<VectorOptions, 'trace' | 'reverse' | 'folded' | 'curve'> {
  readonly out: string;
  readonly exponentBits?: string;
  readonly window?: string;
  readonly scale?: string;
  readonly json?: boolean;
}

async function run(operation: VectorOperation, flags: VectorsFlags): Promise<void> {
  const { trace, reverse, folded, curve, exponentBits, window, scale } = flags;
  const options: VectorOptions = {
    ...(await readStatedDesign(flags)),
    ...readRunOptions(flags),
    ...{ trace, reverse, folded, curve },
    exponentBits: given(exponentBits, (written) => parseInteger(written, '--exponent-bits', 1)),
    window: given(window, (written) => parseInteger(written, '--window', 1)),
    scale: given(scale, (written) => parseNumber(written, '--scale')),
  };
  // Refuse now what would otherwise be refused after the search for corners.
  readFormats(flags);
  assertFolderIsFree(flags.out, flags);
  const set = await withProgress('Candidates tried', (onProgress) =>
    createVectors(operation, { ...options, onProgress }),
  );
  const summary = summaryOf(set, flags.out, await writeVectorSet(set, flags.out, flags));
  if (flags.json) printJson(summary);
  else print(describeSummary(summary));
}

export const define: Define = (command) => {
  command
    .addArgument(new Argument('<operation>', 'what the core computes').choices(VECTOR_OPERATIONS))
    .requiredOption('--out <folder>', 'where the set goes');
  withSetOptions(withDesignOptions(command))
    .addOption(
      new Option('--channel-order <order>', 'base A then base B as given, or all reversed').choices(CHANNEL_ORDERS),
    )
    .addOption(new Option('--redundant-place <place>', 'where the redundant channel goes').choices(REDUNDANT_PLACES))
    .addOption(
      new Option('--trace <depth>', 'the intermediate values (default: as many as keep a case small)').choices(
        TRACE_DEPTHS,
      ),
    )
    .option('--reverse', 'convert: from residues to binary; extend: from base B to base A')
    .option('--folded', 'montmul: for a core with folded constants')
    .option('--exponent-bits <n>', 'modexp: the length of the exponent (default: that of the modulus)')
    .option('--window <bits>', 'modexp: bits of the exponent for each multiplication (default: 1)')
    .option('--curve <name>', 'ecmul, fp12mul, pairing: the curve (default: the one over --modulus)')
    .option('--scale <C>', 'qfs: the unit of its fractions')
    .addOption(inputHexOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'rns vectors montmul --modulus p256 --width 32 --count 1000 --out p256-vectors',
        'rns vectors montmul --modulus 1009 --base-a 61,59,53 --base-b 47,43,41 --redundant 8 --out small',
      ),
    )
    .action(run);
};
