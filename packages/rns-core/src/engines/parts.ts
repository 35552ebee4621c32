/**
 * The code that the engines can do without. A bare engine runs the toolkit's own powers in its default way, and whoever
 * sets it up hands it the rest. A bundle therefore holds only the parts that its calls can reach.
 */
import { planDesign } from './reference/design';
import type { EngineParts } from './registry';
import { wasmFormulas } from './wasm/formulas';
import { redundantChannelFor } from './wasm/second-extension';

/** What the options `design` and `secondExtension` need. A call that lacks these parts must refuse those options. */
export const PARTS_FOR_OPTIONS: EngineParts = { planDesign, redundantChannelFor };

/** What any program needs, with any option. */
export const ALL_PARTS: EngineParts = { planDesign, redundantChannelFor, formulas: wasmFormulas };
