import { buildCall, type Call } from "./expression/calls.js";
import { compileAs, compileCondition, variableTerm } from "./expression/compile.js";
import { arithmetic } from "./expression/numbers.js";
import { type Id, Parser } from "./expression/parser.js";
import { numberIn, spansOf } from "./expression/spans.js";
import { childPath, type SourcePath } from "./locate.js";
import type { Effects } from "./model.js";
import { listWords, quote } from "./printable.js";
import type { EffectsDocument } from "./schema.js";
import { ParseError, type Scope } from "./scope.js";
import { currentLocation, LOCATIONS, NONE, type Slots, TURN } from "./slots.js";
import { didYouMean } from "./suggest.js";
import type { DeepPartial } from "./validate.js";

export function compileEffects(
  document: DeepPartial<EffectsDocument> | undefined,
  where: SourcePath,
  scope: Scope,
): Effects | undefined {
  if (document === undefined) return undefined;
  if (typeof document === "string") return scope.compile("effect", document, where, () => statement(document, scope));
  if (Array.isArray(document)) {
    return sequence(document.flatMap((effect, index) => compileEffects(effect, childPath(where, index), scope) ?? []));
  }
  const condition = compileCondition(document.if, childPath(where, "if"), scope);
  const yes = compileEffects(document.do, childPath(where, "do"), scope);
  const no = compileEffects(document.else, childPath(where, "else"), scope);
  return (
    condition && {
      run: (slots) => (condition.run(slots) ? yes : no)?.run(slots),
      flow: [
        { kind: "branch", reads: condition.reads, spans: condition.spans, yes: yes?.flow ?? [], no: no?.flow ?? [] },
      ],
    }
  );
}

function sequence(effects: Effects[]): Effects | undefined {
  if (effects.length < 2) return effects[0];
  const run = (slots: Slots) => {
    for (let index = 0; index < effects.length; index++) effects[index]!.run(slots);
  };
  return { run, flow: effects.flatMap(({ flow }) => flow) };
}

function statement(source: string, scope: Scope): Effects | undefined {
  const parser = new Parser(source);
  const name = parser.name();
  const operator = parser.take(/\(|[-+]=|=(?!=)/y);
  if (!name || !operator) {
    throw new ParseError(
      'An effect is an assignment ("x = 1", "x += 1", "x -= 1") or a call such as "gain(rope)".',
      parser.at,
    );
  }
  const effects = operator === "(" ? action(name, parser, scope) : assignment(name, operator, parser, scope);
  parser.end();
  return effects;
}

function assignment(name: Id, operator: string, parser: Parser, scope: Scope): Effects | undefined {
  const variable = scope.mention("variable", name.text, name.start);
  const current = variableTerm(variable, scope);
  if (operator !== "=" && current.type && current.type !== "number") {
    throw new ParseError(`${quote(name.text)} is a ${current.type}, so it can only be set with "=".`, name.start);
  }
  const node = parser.expression();
  const operand = compileAs(current.type, node, scope);
  if (!variable) return undefined;
  const { slot, min, max } = variable;
  const { run: value, reads } =
    operator === "=" ? operand : arithmetic([current, operand], [operator === "+=" ? "+" : "-"]);
  const step = numberIn(node);
  const drift =
    operator === "=" ? undefined : step === undefined ? "either" : step < 0 === (operator === "-=") ? "up" : "down";
  const others = reads.filter((read) => read !== slot);
  return {
    run: (slots) => {
      const result = value(slots);
      slots[slot] = result < min ? min : result > max ? max : result;
    },
    flow: [
      {
        kind: "write",
        slot,
        reads: others,
        spans: spansOf(node, scope),
        drift,
        replaces: others.length === reads.length,
      },
    ],
  };
}

const transfer = (kind: "item" | "character", comes: boolean): Call<Effects> => ({
  takes: kind,
  build(scope, id) {
    const slot = scope.mention(kind, id.text, id.start)?.slot ?? 0;
    const come = (slots: Slots) => {
      slots[slot] = slots[TURN]!;
    };
    const go = (slots: Slots) => {
      if (slots[slot] === slots[TURN]) slots[slot] = NONE;
    };
    return { run: comes ? come : go, flow: [{ kind: "write", slot, reads: [], spans: [], replaces: comes }] };
  },
});

const ACTIONS: Record<string, Call<Effects>> = {
  gain: transfer("item", true),
  lose: transfer("item", false),
  join: transfer("character", true),
  leave: transfer("character", false),
  regroup: {
    takes: undefined,
    build({ names }) {
      const things = [...names.item.values(), ...names.character.values()].map(({ slot }) => slot);
      const parties = names.party.size;
      const run = (slots: Slots) => {
        const place = currentLocation(slots);
        const first = slots.indexOf(place, LOCATIONS) - LOCATIONS;
        for (let party = first + 1; party < parties; party++) {
          if (slots[LOCATIONS + party] !== place) continue;
          slots[LOCATIONS + party] = NONE;
          for (const slot of things) if (slots[slot] === party) slots[slot] = first;
        }
        slots[TURN] = first;
      };
      return { run, flow: [{ kind: "regroup" }] };
    },
  },
};

function action(name: Id, parser: Parser, scope: Scope): Effects {
  const call = Object.hasOwn(ACTIONS, name.text) ? ACTIONS[name.text] : undefined;
  if (call) return buildCall(call, name, parser.idArgument(), scope);
  const known = Object.keys(ACTIONS);
  const advice = didYouMean(name.text, known) || ` The effects are ${listWords(known)}.`;
  throw new ParseError(`Unknown effect ${quote(name.text)}.${advice}`, name.start);
}
