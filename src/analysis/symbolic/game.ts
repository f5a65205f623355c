import type { Adventure, Location, Variable, Way } from "../../adventure/model.js";
import { LOCATIONS, NONE, type Slots, TURN } from "../../adventure/slots.js";
import type { Expr } from "../../adventure/tree.js";
import { initialState } from "../../engine/rules.js";
import { answersToTry } from "../answers.js";
import { counterRanges } from "../counters.js";
import type { Meter } from "../diagrams/meter.js";
import { findLiveness, type Liveness } from "../liveness.js";
import { postorder } from "../location-graph.js";
import { Observations } from "../observations.js";
import type { Question } from "../question.js";
import { ruleTrees } from "../rule-trees.js";
import { type Command, Commands, commandsIn } from "./commands.js";
import type { Reading } from "./compile.js";
import type { Cover } from "./covers.js";
import { Domains } from "./domains.js";
import { memoize } from "./memoize.js";
import { MoveIndex } from "./move-index.js";
import { Probes } from "./probes.js";
import { EffectTranslator } from "./translate-effects.js";
import type { Actor } from "./translate-expressions.js";
import { GoalTranslator } from "./translate-goals.js";
import { RuleTranslator } from "./translate-rules.js";

/** A move of one party at one location, with any answer and any draws. `location` is `NONE` off the map. */
export interface GameMove extends Actor {
  kind: "start" | "road" | "way" | "pass" | "cover";
  way?: Way;
  passed?: boolean;
  /** Those of a cover. */
  ways?: readonly Way[];
  command: Command;
}

/** For each party after the first, the locations where it can stand between two moves. */
export type Territory = ReadonlyMap<number, ReadonlySet<number>>;

function resultsOf({ roll }: Way): boolean[] {
  return roll ? [true, false] : [true];
}

/** An adventure and a question, as guarded commands. */
export class SymbolicGame {
  readonly adventure: Adventure;
  readonly question: Question;
  /** The game has no moves outside it. */
  readonly territory: Territory | undefined;
  readonly commands: Commands;
  /** Those nearer the end of the game come first. */
  readonly moves: GameMove[];
  readonly index: Record<Reading, MoveIndex>;
  /** The state that the search begins at. */
  readonly origin: Slots;
  /** The slots that say who stands where, and where calls return to. Every model tracks them. */
  readonly controlSlots: number[];
  readonly answers: ReadonlyMap<Variable, readonly string[]>;
  /** Whether a draw counts as chance, for a question `withoutChance`. */
  readonly isForbidden: ((draw: Expr) => boolean) | undefined;
  readonly domains: Domains;
  readonly probes: Probes;
  /** The number of commands, as a measure of the game's size. */
  readonly size: number;
  readonly #observations: Observations;
  #liveness: Liveness | undefined;
  readonly rules: RuleTranslator;
  readonly #goals: GoalTranslator;
  readonly #locations: Location[];
  readonly #ranks: Map<number, number>;

  constructor(adventure: Adventure, question: Question, meter: Meter, territory?: Territory) {
    const { parties, callTargets, locations } = adventure;
    const { goals, from, withoutChance = false } = question;
    const observations = new Observations(adventure, goals);
    const { expressions, effects } = ruleTrees(adventure);
    const evaluated = [...expressions, ...observations.all()];
    this.adventure = adventure;
    this.question = question;
    this.territory = territory;
    this.#observations = observations;
    this.answers = answersToTry(evaluated);
    // A term lists the strings that match an answer, so all must have their numbers by then.
    for (const answer of [...this.answers.values()].flat()) adventure.strings.indexOf(answer);
    const relevantDraws = withoutChance ? this.#findLiveness().relevantDraws : undefined;
    this.isForbidden = withoutChance ? (draw) => relevantDraws?.has(draw) !== false : undefined;
    this.origin = from ?? initialState(adventure).fill(NONE, LOCATIONS, LOCATIONS + 1);
    this.controlSlots = [
      ...(parties.length > 1 ? [TURN] : []),
      ...parties.map(({ slot }) => slot),
      ...callTargets.flatMap(({ slot }) => parties.map(({ index }) => slot + index)),
    ];

    this.commands = new Commands(meter);
    const translator = new EffectTranslator(this.commands, adventure, this.isForbidden);
    this.#goals = new GoalTranslator(translator, goals);
    this.rules = new RuleTranslator(translator, this.#goals, {
      answers: this.answers,
      withoutChance,
      origin: this.origin,
    });
    const order = postorder(locations);
    this.#ranks = new Map(order.map(({ index }, rank) => [index, rank]));
    this.#locations = order.filter(({ kind }) => kind !== "ending");
    this.moves = this.#listMoves().filter(({ command }) => command !== this.commands.block);

    const index = new MoveIndex(this.moves);
    this.index = { may: index, must: index };
    const roots = [...this.moves.map(({ command }) => command), ...this.#observers()];
    const all = commandsIn(roots);
    this.size = all.size;
    this.domains = new Domains(all, this.origin, counterRanges(adventure, evaluated, effects));
    this.probes = new Probes(this.commands, roots);
  }

  /** What the first party may still read, if it stands there. */
  readonly liveAt = memoize((location: number) => {
    const { slots, live } = this.#findLiveness();
    const bits = live[location]!.toString(2);
    return new Set(slots.filter((_slot, bit) => bits[bits.length - 1 - bit] === "1"));
  });

  /** Locations that come later in the game have a lower rank, as far as loops allow. */
  rankOf(location: number): number {
    return this.#ranks.get(location) ?? this.#ranks.size;
  }

  /** Tests that no party is outside the territory. At an ending, that no longer matters. */
  isInTerritory(): Command {
    const { commands } = this;
    const { terms } = commands;
    const inside = Array.from(this.territory ?? [], ([party, locations]) =>
      terms.or([NONE, ...locations].map((location) => terms.is(LOCATIONS + party, location))),
    );
    return commands.choice([commands.assume(terms.and(inside)), this.hasEnded(() => true)]);
  }

  /** Tests that the game is over, at an ending that `counts`. */
  hasEnded(counts: (ending: Location) => boolean): Command {
    const { commands, adventure } = this;
    const endings = adventure.locations.filter((location) => location.kind === "ending" && counts(location));
    return commands.assume(commands.terms.or(endings.map(({ index }) => commands.terms.is(LOCATIONS, index))));
  }

  /** Tests that the acting party stands at one of these locations. */
  actsAt(locations: readonly number[]): Command {
    const { commands, adventure } = this;
    const actors = adventure.parties.flatMap(({ index: party }) => locations.map((location) => ({ party, location })));
    return commands.assume(commands.terms.or(actors.map((actor) => this.rules.acts(actor))));
  }

  choiceIsDue(): Command {
    return this.commands.choice(this.actorsAt("fork").map((actor) => this.#acting(actor, true)));
  }

  /** Gives the "must" reading one more move for each cover: to take the first of its ways that is open. */
  addCovers(covers: readonly Cover[]): void {
    const { commands, rules } = this;
    const moves = covers.map(({ actor, ways, condition }): GameMove => {
      const take = (way: Way) => commands.choice(resultsOf(way).map((passed) => rules.takeOpenWay(way, passed, actor)));
      const first = ways
        .slice(0, -1)
        .reduceRight(
          (otherwise, way) => commands.branch(rules.isOpen(way, actor), take(way), otherwise),
          take(ways.at(-1)!),
        );
      return {
        kind: "cover",
        ...actor,
        ways,
        command: commands.sequence([commands.assume(rules.acts(actor)), commands.assume(condition), first]),
      };
    });
    this.index.must = new MoveIndex([...moves, ...this.moves]);
  }

  #findLiveness(): Liveness {
    this.#liveness ??= findLiveness(this.adventure, this.#observations);
    return this.#liveness;
  }

  actorsAt(kind?: Location["kind"]): Actor[] {
    return this.#locations
      .filter((location) => !kind || location.kind === kind)
      .flatMap(({ index: location }) => this.adventure.parties.map(({ index: party }) => ({ party, location })))
      .filter(({ party, location }) => this.territory?.get(party)?.has(location) !== false);
  }

  #listMoves(): GameMove[] {
    const { commands, adventure } = this;
    const { rules } = this;
    const move = (kind: GameMove["kind"], actor: Actor, ...steps: Command[]): GameMove => ({
      kind,
      ...actor,
      command: commands.sequence([commands.assume(rules.acts(actor)), ...steps]),
    });
    const moves = this.actorsAt().flatMap((actor) => {
      const { kind, ways } = adventure.locations[actor.location]!;
      if (kind === "road") return [move("road", actor, rules.walkRoad(actor))];
      return ways.flatMap((way) =>
        resultsOf(way).map((passed) => ({
          ...move("way", actor, rules.takeWay(way, passed, actor)),
          way,
          passed,
        })),
      );
    });
    if (adventure.parties.length > 1) {
      // A condition is tested for the party that holds the turn when all are stuck, so then the turn must stay there.
      const anotherCanMove = adventure.parties.map(({ index }) =>
        this.#goals.hasConditions
          ? commands.choice(this.#others(index).map((it) => this.#stands(it, true)))
          : commands.skip,
      );
      for (const actor of this.actorsAt())
        moves.push(move("pass", actor, this.#acting(actor, false), anotherCanMove[actor.party]!, rules.pass(actor)));
      for (const { index: party } of adventure.parties.slice(1))
        moves.push(move("pass", { party, location: NONE }, rules.pass({ party, location: NONE })));
    }
    return this.question.from ? moves : [...moves, move("start", { party: 0, location: NONE }, rules.startGame())];
  }

  /** Commands that change nothing, and mark the goals that are reached between two moves. */
  #observers(): Command[] {
    const { commands, adventure } = this;
    const goals = this.#goals;
    const observe = (marks: Command, test: () => Command[]) =>
      marks === commands.skip ? [] : commands.sequence([...test(), marks]);
    const atChoices = this.actorsAt("fork").flatMap((actor) =>
      observe(goals.choiceIsDue(actor), () => [this.#acting(actor, true)]),
    );
    if (!goals.hasConditions) return atChoices;
    const othersAreStuck = adventure.parties.map(({ index }) =>
      commands.sequence(this.#others(index).map((it) => this.#stands(it, false))),
    );
    const whenStuck = this.actorsAt().flatMap((actor) =>
      observe(goals.conditions(actor), () => [this.#acting(actor, false), othersAreStuck[actor.party]!]),
    );
    return [...atChoices, ...whenStuck];
  }

  #others(party: number): number[] {
    return this.adventure.parties.flatMap(({ index }) => (index === party ? [] : index));
  }

  /** Tests that the turn is with this actor, and whether it can move. */
  #acting(actor: Actor, canMove: boolean): Command {
    return this.commands.sequence([this.commands.assume(this.rules.acts(actor)), this.#canMove(actor, canMove)]);
  }

  /** Tests whether a party can move, wherever it stands. */
  #stands(party: number, canMove: boolean): Command {
    const { commands } = this;
    const at = (location: number) => commands.assume(commands.terms.is(LOCATIONS + party, location));
    const onMap = this.actorsAt()
      .filter((actor) => actor.party === party)
      .map((actor) => commands.sequence([at(actor.location), this.#canMove(actor, canMove)]));
    return commands.choice(canMove ? onMap : [at(NONE), ...onMap]);
  }

  #canMove(actor: Actor, wanted: boolean): Command {
    const term = this.rules.canMove(actor);
    return this.commands.assume(wanted ? term : this.commands.terms.not(term));
  }
}
