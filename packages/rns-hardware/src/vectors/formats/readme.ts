/** The README.md of a vector set. */
import { escapeMarkdown } from '@rns-toolkit/core/internal';
import { lengthOf, type VectorSignal } from '../set/layout';
import type { VectorSet } from '../set/vector-set';
import { banner, describeAxis, describeShape, hex, identifier, inert, textOf } from './text';

type Cell = string | number | undefined;

const markdown = (text: Cell): string => escapeMarkdown(inert(String(text ?? '')));

const table = (header: readonly string[], rows: readonly (readonly Cell[])[]): string[] =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.map(markdown).join(' | ')} |`);

const section = (title: string, ...blocks: readonly (string | string[])[]): string[] =>
  [`## ${title}`, ...blocks].flatMap((block) => ['', block].flat());

function portRows(set: VectorSet): Cell[][] {
  const rows = (role: string, signals: readonly VectorSignal[]): Cell[][] =>
    signals.map(({ name, words, width, description }) => {
      return [identifier(name), role, `${lengthOf(words)} x ${width}`, describeAxis(words), description];
    });
  return [...rows('input', set.inputs), ...rows('step', set.steps), ...rows('output', set.outputs)];
}

function simulation({ rounds, attachments = {} }: VectorSet): string[] {
  const steps =
    rounds > 1
      ? `The steps occur ${rounds} times in a case, and are read in each cycle in which the output \`round_done\` is high.`
      : 'Steps are read with the outputs.';
  const supplied = 'unit.v' in attachments ? ' `unit.v` is such a module, and runs in this folder.' : '';
  return section(
    'Simulation',
    'Wrap your core in a module `rns_dut` with the inputs `clk`, `reset` and `start`, the output `done`, and a port ' +
      'for each signal above, word 0 in the least significant bits. The testbench sets the inputs, raises `start` ' +
      'for one rising edge, and reads the outputs as soon as `done` is high after that edge. One idle cycle separates the cases. ' +
      `Without \`-DRNS_TRACE\` the steps need no ports. ${steps}${supplied}`,
    ['```sh', 'iverilog -DRNS_TRACE -I . -o sim testbench.v YOUR_FILES.v', 'vvp sim', 'rns check . output.rsp', '```'],
    'For a pipeline, define `RNS_STREAM` and give a module `rns_stream` with the inputs `clk`, `reset`, `in_valid` and ' +
      '`out_ready`, and the outputs `in_ready` and `out_valid`. Or define `RNS_LATENCY=N`, and give a module `rns_pipeline` ' +
      'with the inputs `clk`, `reset` and `enable`. Pass `+no_stalls` if the core cannot be stalled.',
    'Outputs are compared bit for bit. The plusargs `+modulo`, `+bound=2p`, `+signed` and `+scale=N`, and the ' +
      'parameter `WORD_BITS`, accept other forms of them, as the options of `rns check` with those names do.',
  );
}

/** `files` has the name and the purpose of each. */
export function readme(set: VectorSet, files: readonly (readonly [string, string])[]): string {
  const { firstCase, caseCount, directedCount, randomCount, seed, channels, tables, coverage } = set;
  const quantities = Object.entries(set.quantities).map(([name, value]) => [name, hex(value)]);
  const listed = (title: string, header: readonly string[], rows: readonly (readonly Cell[])[]): string[] =>
    rows.length > 0 ? section(title, table(header, rows)) : [];
  return textOf([
    `# Vectors for ${markdown(set.operation)}`,
    '',
    markdown(set.summary),
    '',
    `Cases ${firstCase} to ${firstCase + caseCount - 1} of a run of ${directedCount} directed or given cases and ` +
      `${randomCount} random ones, with seed ${seed}. ${markdown(banner(set).join(' '))}`,
    ...listed('Files', ['File', 'Holds'], files),
    ...listed('Signals', ['Port', 'Role', 'Bits', 'Words', 'Meaning'], portRows(set)),
    ...(files.some(([name]) => name === 'testbench.v') ? simulation(set) : []),
    ...listed('Parameters', ['Name', 'Value'], [...Object.entries(set.parameters), ...quantities]),
    ...listed(
      'Channels',
      ['Channel', 'Modulus', 'In hexadecimal'],
      channels.map(({ name, modulus }) => [name, String(modulus), hex(modulus)]),
    ),
    ...listed(
      'Constants',
      ['Table', 'Width', 'Words', 'Meaning'],
      tables.map((entry) => [identifier(entry.name), entry.width, describeShape(entry), entry.description]),
    ),
    ...listed(
      'Coverage',
      ['Corner', 'Status', 'Case', 'Note'],
      coverage.map((entry) => [entry.corner, entry.status, entry.case, entry.note]),
    ),
  ]);
}
