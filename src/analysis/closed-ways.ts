import { withoutMarkup } from "../adventure/markup.js";
import type { Adventure, Way } from "../adventure/model.js";
import { listWords, quote } from "../adventure/printable.js";
import { type Slots, TURN } from "../adventure/slots.js";
import { renderTemplate } from "../adventure/template.js";
import { slotsRead } from "../adventure/tree.js";
import { whyClosed } from "../engine/route.js";
import { canWalk, isOpen } from "../engine/rules.js";
import { variableValue } from "../engine/view.js";

/** A line for each way that is closed to a party where it stands, saying what it lacks. */
export function describeClosedWays(adventure: Adventure, state: Slots): string[] {
  const { parties, locations } = adventure;
  return parties.flatMap(({ slot, index, id }) => {
    const slots = state.with(TURN, index);
    const location = locations[slots[slot]!];
    if (location?.returns && !canWalk(location, slots)) {
      const entry = quote(locations[location.returns.entry]!.id);
      return `${parties.length > 1 ? `For ${id}, the` : "The"} return: the party has no call of ${entry} to return from.`;
    }
    const closed = location?.ways.filter((way) => !isOpen(way, slots)) ?? [];
    const whose = parties.length > 1 ? `For ${id}, way` : "Way";
    return closed.map(
      (way) =>
        `${whose} ${way.step}, ${quote(withoutMarkup(renderTemplate(way.label, slots)))}: ${describeClosedWay(adventure, way, slots)}.`,
    );
  });
}

function describeClosedWay(adventure: Adventure, way: Way, slots: Slots): string {
  const { condition } = way;
  if (condition?.run(slots) !== 0) return whyClosed(adventure, way, slots);
  const unmet = (condition.clauses ?? [condition]).filter(({ run }) => run(slots) === 0);
  const reads = new Set(unmet.flatMap(({ tree }) => slotsRead(tree)));
  const values = adventure.variables
    .filter(({ slot }) => reads.has(slot))
    .map((variable) => `${variable.id} is ${JSON.stringify(variableValue(adventure, variable, slots))}`);
  return `it needs ${unmet.map(({ source }) => source).join(" and ")}${values.length ? `, but ${listWords(values)}` : ""}`;
}
