import { Game } from "../../src/engine/game.js";
import { importStory, readStories } from "../../src/twine/import.js";
import { adventureOf } from "../support/adventures.js";

export const imported = (text) => importStory(readStories(text, "story.twee")[0]);

/** Twee for these passages, whose keys are headers such as "Intro [startup]". */
export function twee(format, passages) {
  const all = typeof passages === "string" ? { Start: passages } : passages;
  return Object.entries({ StoryTitle: "A test", StoryData: JSON.stringify({ format }), ...all })
    .map(([header, source]) => `:: ${header}\n${source}\n`)
    .join("\n");
}

/** Imports a story and plays it by its labels. `draws` fixes those before the first choice. */
export function playStory(format, passages, draws = []) {
  const result = imported(twee(format, passages));
  const game = new Game(adventureOf(result.json), 1);
  game.restart(draws);
  const walk = () => {
    while (game.status === "road") game.walk();
  };
  walk();
  const page = {
    ...result,
    game,
    logic: result.lost.filter(({ kind }) => kind === "logic").map(({ construct }) => construct),
    get text() {
      return game.scene().text;
    },
    get labels() {
      return game.status === "fork" ? game.fork().ways.map(({ label }) => label) : [];
    },
    get name() {
      return game.location.name;
    },
    /** A label may end in "=" and an answer. */
    click(...steps) {
      for (const step of steps) {
        const [label, answer] = step.split("=");
        const way = game.fork().ways.find((each) => each.label === label);
        if (!way) throw new Error(`No way "${label}" among ${JSON.stringify(page.labels)}`);
        game.take(game.location.ways[way.step - 1], { answer });
        walk();
      }
      return page;
    },
  };
  return page;
}

export const harlowe = (passages) => playStory("Harlowe", passages);
export const sugarCube = (passages) => playStory("SugarCube", passages);
