// Writes the C headers that state, for the addon, what the TypeScript source defines: opcodes, limits and layouts.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inProject } from './project.mjs';

const FORMAT = 'packages/rns-core/src/engines/native/format.ts';
const layoutFile = (kernel) => `packages/rns-core/src/engines/${kernel}/layout.ts`;

/** Every folder in native/ is a kernel. */
export const kernelNames = () =>
  readdirSync(inProject('packages/rns-core/native'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

/** The files that the headers are made from. */
export const headerSources = () => [
  FORMAT,
  'packages/rns-core/src/program/bounds.ts',
  'packages/rns-core/src/engines/divsteps.ts',
  'packages/rns-core/src/engines/frame.ts',
  'packages/rns-core/src/engines/operations.ts',
  'packages/rns-core/src/engines/word-lanes.ts',
  'packages/rns-core/src/engines/avx2/bounds.ts',
  ...kernelNames().map(layoutFile),
];

/** tsx is loaded late, since the set-up imports this file before it has installed anything. */
async function importSource(file) {
  const { tsImport } = await import('tsx/esm/api');
  return tsImport(pathToFileURL(inProject(file)).href, import.meta.url);
}

const macroName = (...words) =>
  words
    .join('_')
    .replace(/(?<=[a-z])(?=[A-Z])/g, '_')
    .toUpperCase();

const constantLines = (constants) =>
  Object.entries(constants).map(([name, value]) =>
    Array.isArray(value) ? `static const size_t ${name}[] = {${value.join(', ')}};` : `enum { ${name} = ${value} };`,
  );

/** COPY_TARGET is the position of that operand, and COPY_WORDS the number of operands. */
const operandLines = (operands) =>
  Object.entries(operands).map(
    ([kind, names]) => `enum { ${[...names, 'words'].map((name) => macroName(kind, name)).join(', ')} };`,
  );

/** Macros in the number of channels: the row at which each section starts, and the number of rows. */
function tableLines({ rowsIn, sectionsBefore }, tableName, table) {
  function macro(name, sections) {
    const fixed = rowsIn(sections, 0);
    return `#define ${macroName(tableName, name)}(n) (${rowsIn(sections, 1) - fixed} * (n) + ${fixed})`;
  }
  const starts = Object.keys(table).map((name) => macro(name, sectionsBefore(table, name)));
  return [...starts, macro('rows', Object.values(table))];
}

function writeHeader(path, lines) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, ['#pragma once', '#include <stddef.h>', ...lines, ''].join('\n'));
}

/** Writes generated/format.h and generated/KERNEL.h into `folder`. Gives each kernel's name and CPU features. */
export async function writeHeaders(folder) {
  const format = await importSource(FORMAT);
  const kernels = [];
  for (const name of kernelNames()) {
    const { cpuFeatures, constants, tables } = (await importSource(layoutFile(name))).kernelLayout();
    const macros = Object.entries(tables).flatMap(([tableName, table]) => tableLines(format, tableName, table));
    writeHeader(join(folder, 'generated', `${name}.h`), [...constantLines(constants), ...macros]);
    kernels.push({ name, cpuFeatures });
  }
  const entries = kernels.map(
    ({ name, cpuFeatures }) => `X(${name}, ${cpuFeatures.map((feature) => `CPU_HAS("${feature}")`).join(' && ')})`,
  );
  writeHeader(join(folder, 'generated', 'format.h'), [
    `enum opcode { ${format.OPCODES.map((op) => macroName('op', op)).join(', ')} };`,
    `enum stream { ${[...format.STREAMS, 'count'].map((name) => macroName('stream', name)).join(', ')} };`,
    ...operandLines(format.OPERANDS),
    ...constantLines(format.CONSTANTS),
    `#define FOR_EACH_KERNEL(X) ${entries.join(' ')}`,
  ]);
  return kernels;
}
