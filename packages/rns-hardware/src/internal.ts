/** What the toolkit's other packages share. It is not part of the public interface, and may change in any release. */
export { UNIT_FAMILIES } from './units/registry';
export * from './vectors/internal';
