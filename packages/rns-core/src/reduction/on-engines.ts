/** Tells the method that the engines run from all others, without drawing the code of that method into a bundle. */
import type { ReductionMethod } from './method';

const marked = /* @__PURE__ */ new WeakSet<object>();

/** Marks this very object. A caller's copy of it may have another plan, so the copy does not count. */
export function runByEngines(method: ReductionMethod): ReductionMethod {
  marked.add(method);
  return method;
}

/** Whether an option `reduction` asks for what the engines do, by its name or as an object. */
export const isEngineReduction = (choice: unknown): boolean => choice === 'montgomery' || marked.has(choice as object);
