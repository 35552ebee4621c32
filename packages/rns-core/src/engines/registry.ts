/** The one list of engines. Their names, the default, and the choices of every option and flag all derive from it. */

import type { Engine, EngineCosts } from './engine';
import { nativeEngines } from './native-engines';
import { type ReferenceParts, referenceEngine } from './reference/engine';
import { type WasmParts, wasmEngine } from './wasm/engine';

/** Fastest first, since the first that can run is the default. */
export const ENGINES = [...nativeEngines, wasmEngine, referenceEngine] as const;

/** The name of an engine, whether or not it can run here. */
export type EngineName = (typeof ENGINES)[number]['name'];

/** The code that the engines can do without. parts.ts has it. */
export type EngineParts = WasmParts & ReferenceParts;

/** Any engine of the list. */
export type ListedEngine = Engine<EngineName, EngineParts>;

/** What the option `engine` accepts. */
export const engineChoices = (): (EngineName | 'auto')[] => ['auto', ...ENGINES.map(({ name }) => name)];

/** The engine of this name. */
export const engineNamed = (name: EngineName): ListedEngine =>
  ENGINES.find((engine) => engine.name === name) as ListedEngine;

/** What work costs on the engine of this name. */
export const engineCosts = (name: EngineName): EngineCosts => engineNamed(name).costs;
