import { RnsError } from '@rns-toolkit/core';
import { assertOneOf } from '@rns-toolkit/core/internal';
import { checkedOptions, type UnitOptions, unfit } from './options';
import { designOf, listUnits, UNIT_FAMILIES, type UnitFamily, type UnitName } from './registry';
import { bestDrawing, byCost, orRefusal } from './search';
import { type Unit, unitOf } from './unit';

export interface UnitComparison {
  /** By table bits, then lookup levels, then adders. Each is in its default variant, at its best split. */
  readonly ranked: readonly Unit[];
  readonly refused: readonly { readonly name: UnitName; readonly reason: string }[];
}

/** Each unit of the family gets those of the options that it takes. */
export function compareUnits(family: UnitFamily, options: UnitOptions): UnitComparison {
  assertOneOf(family, 'family', UNIT_FAMILIES);
  const given = Object.entries(checkedOptions(options)) as [keyof UnitOptions, unknown][];
  const members = listUnits().filter((listing) => listing.family === family);
  for (const [option] of given) {
    if (option === 'variant') throw unfit('a comparison takes no variant, as each unit has its own');
    if (!members.some(({ options }) => options.includes(option))) throw unfit(`no ${family} unit takes ${option}`);
  }

  const ranked: Unit[] = [];
  const refused: { name: UnitName; reason: string }[] = [];
  let firstRefusal: RnsError | undefined;
  for (const { name, options: taken } of members) {
    const own = Object.fromEntries(given.filter(([option]) => taken.includes(option)));
    const drawing = orRefusal(() => bestDrawing(designOf(name), own));
    if (drawing instanceof RnsError) {
      refused.push({ name, reason: drawing.message });
      firstRefusal ??= drawing;
    } else ranked.push(unitOf(name, drawing));
  }
  if (firstRefusal && ranked.length === 0) {
    throw new RnsError(firstRefusal.code, `no ${family} unit fits; ${refused[0].name}: ${firstRefusal.message}`);
  }
  return { ranked: ranked.sort(byCost), refused };
}
