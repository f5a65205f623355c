import type { Adventure, Flow, Reader } from "../adventure/model.js";

/** Every condition, bonus and effect in the adventure: all that reads the state, except text. */
export function* readersIn({ locations, triggers }: Adventure): Generator<Reader | Flow> {
  function* inFlows(flows: readonly Flow[] = []): Generator<Flow> {
    for (const flow of flows) {
      yield flow;
      if (flow.kind === "branch") yield* inFlows([...flow.yes, ...flow.no]);
    }
  }
  for (const { condition, effects } of triggers) yield* [condition, ...inFlows(effects?.flow)];
  for (const { effects, destinations, ways } of locations) {
    yield* inFlows(effects?.flow);
    for (const { condition } of [...destinations, ...ways]) if (condition) yield condition;
    for (const { effects, fail, roll, split } of ways) {
      yield* [...inFlows(effects?.flow), ...inFlows(fail.effects?.flow)];
      if (roll?.bonus) yield roll.bonus;
      if (split) yield { reads: split.taken, spans: [] };
    }
  }
}
