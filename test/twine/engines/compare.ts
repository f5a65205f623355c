import { importStory } from "../../../src/twine/import.js";
import { chooseWordings, improve, outcomesOf, withAllWordings } from "./imported-game.js";
import { publish, realEngine } from "./real-engine.js";
import { compareWords, labelKey } from "./words.js";

/** Timers get this many more milliseconds, one wait after another, while the two sides disagree. */
const WAITS = [300, 1500, 5000, 20_000, 60_000];
const MAX_STATES = 150;

/**
 * Pairs the real page's controls with the import's ways. A text box is a way that asks, an option is a way labelled
 * "caption: option", and waiting for a timer is "Continue". "The end" needs no partner.
 */
function pairLinks(page, state, endings) {
  const spare = new Set(state.ways);
  const [pairs, missing] = [[], []];
  const pair = (index, way, option = undefined) => {
    spare.delete(way);
    pairs.push({ index, way, option });
  };
  const optionOf = ({ label }) => label.replace(/^[^:]+: /, "");
  const find = (isPartner) => [...spare].find(isPartner);
  for (const [index, label] of page.labels.entries()) {
    const isAlike = (way) => !way.ask && labelKey(way.label) === labelKey(label);
    // Two links that look alike and do the same share a way.
    const way = label === null ? find(({ ask }) => ask) : label && (find(isAlike) ?? state.ways.find(isAlike));
    const option = label && !way && find((each) => labelKey(optionOf(each)) === labelKey(label));
    if (way || option) pair(index, way || option);
    else if (label !== "") missing.push(label ?? "(text box)");
  }
  // A picture or a box has no label, and is paired by its place.
  for (const [index, label] of page.labels.entries()) {
    if (label === "") spare.size > 0 ? pair(index, [...spare][0]) : missing.push("(no label)");
  }
  // A cycling link shows only one of its options, and a click on it moves to the next.
  for (const shown of pairs.filter(({ way, index }) => way.label !== page.labels[index] && way.label.includes(": "))) {
    const others = [...spare].filter(({ label }) => label.split(": ")[0] === shown.way.label.split(": ")[0]);
    for (const way of others) pair(shown.index, way, optionOf(way));
    if (others.length > 0) shown.option = page.labels[shown.index];
  }
  const wait = find(({ label }) => label === "Continue");
  if (wait) pair(-1, wait);
  const extra = [...spare].map(({ label }) => label).filter((label) => label !== "The end");
  // The links of an ending are left out on purpose, and the importer says so.
  const isEnding = state.status === "ending" || state.ways.some(({ label }) => label === "The end");
  return { pairs, missing: isEnding && endings.has(state.location.name) ? [] : missing, extra };
}

function compareState(page, before, state, endings) {
  const links = pairLinks(page, state, endings);
  // The words after a box or a button with no <label> have moved to its way.
  const captions = links.pairs.flatMap(({ index, way }) => (page.labels[index] === "" ? way.label : []));
  const words = compareWords(
    { ...page, labels: [...page.labels, ...captions] },
    before,
    chooseWordings(state.told, page.text),
  );
  const cost = 1000 * (links.missing.length + links.extra.length) + words.missing.length + words.extra.length;
  return { state, links, words, cost };
}

/**
 * Plays seeded walks through a story in its real engine and through its import, in step, preferring the links that have
 * been taken least. Returns the first difference in each passage. `html` is a page with an engine of the story's own.
 */
export async function compareStory(
  tab,
  story,
  { walks = 3, steps = 12, answers = ["Io"], html = "", conversion = importStory(story) } = {},
) {
  const adventure = withAllWordings(conversion.json);
  const engine = await realEngine(tab, html || publish(story, conversion.format));
  const noted = conversion.lost.filter(
    ({ kind, construct }) => kind === "note" && /^an ending|restart|reload/.test(construct),
  );
  const endings = new Set(noted.map(({ passage }) => passage));
  const [differences, taken, visited] = [new Map(), new Map(), new Set()];
  let [pages, luck] = [0, 1];
  const random = () => {
    luck = (luck * 48_271) % 2_147_483_647;
    return luck / 2_147_483_647;
  };

  /** Lets time pass until some state agrees with the page. Returns the nearest states. */
  async function settle(initial, before, answer) {
    let [states, seen] = [initial, undefined];
    for (const wait of WAITS) {
      const page = (await engine.look(wait)) ?? { text: "", labels: [], errors: ["no passage"] };
      if (
        seen &&
        page.pageNumber !== seen.page.pageNumber &&
        seen.nearest[0].links.pairs.some(({ index }) => index < 0)
      )
        break;
      // The page answers a prompt by itself.
      const isPrompt = ({ ways }) => ways.length === 1 && ways[0].ask && !page.labels.includes(null);
      for (let prompts = 0; prompts < 20 && states.some(isPrompt); prompts++) {
        const moves = states
          .filter(isPrompt)
          .map((state) => ({ state, step: state.ways[0].step, answer, told: state.told }));
        states = [...states.filter((state) => !isPrompt(state)), ...outcomesOf(adventure, moves)];
      }
      if (seen && JSON.stringify(page) === JSON.stringify(seen.page)) continue;
      const compare = (state) => compareState(page, before, state, endings);
      let ranked = states.map(compare).sort((one, other) => one.cost - other.cost);
      if (ranked[0].cost > 0 && ranked[0].state.draws.length > 0) {
        ranked = [compare(improve(ranked[0].state, states, (state) => compare(state).cost)), ...ranked];
      }
      seen = { page, nearest: ranked.filter(({ cost }) => cost === ranked[0].cost).slice(0, MAX_STATES) };
      if (ranked[0].cost === 0) break;
    }
    return seen;
  }

  for (let walk = 0; walk < walks; walk++) {
    const answer = answers[walk % answers.length];
    await engine.restart(walk, answer);
    let [states, before] = [outcomesOf(adventure, [undefined]), { text: "", labels: [] }];
    const [route, passages] = [[], new Set()];
    while (route.length < steps) {
      const { page, nearest } = await settle(states, before, answer);
      const [{ state, links, words, cost }] = nearest;
      const passage = state.location.name;
      pages++;
      for (const name of state.passages) visited.add(name) && passages.add(name);
      if (cost > 0 && !(differences.get(passage)?.route.length <= route.length)) {
        const { missing, extra } = links;
        differences.set(passage, {
          passage,
          route: [...route],
          passages: [...passages],
          links: { missing, extra },
          words,
          errors: page.errors,
        });
      }
      const keyOf = ({ way }) => `${state.location.id} ${way.step}`;
      const scored = links.pairs.map((pair) => ({ pair, uses: (taken.get(keyOf(pair)) ?? 0) + 1.5 * random() }));
      const next = scored.sort((one, other) => one.uses - other.uses)[0]?.pair;
      // Once the links differ, the two games have parted.
      if (!next || links.extra.length > 0) break;
      taken.set(keyOf(next), (taken.get(keyOf(next)) ?? 0) + 1);
      route.push(next.way.label);
      await engine.act(next.index, next.option);
      for (let waited = 0; next.index < 0 && waited < 400; waited++) {
        const { text, isSamePage } = (await engine.look(250)) ?? page;
        if (text !== page.text || !isSamePage) break;
      }
      const moves = nearest.flatMap((each) => {
        const way = each.links.pairs.find(({ index, option }) => index === next.index && option === next.option)?.way;
        return way ? { state: each.state, step: way.step, answer } : [];
      });
      [states, before] = [outcomesOf(adventure, moves), page];
    }
    if (route.length === 0 && !/"(?:ask|vary)"|random\(/.test(conversion.json)) break;
  }
  return { conversion, pages, visited: [...visited], differences: [...differences.values()] };
}
