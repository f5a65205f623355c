import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { CATALOG_LANGUAGES } from "../../src/messages/language.js";
import { loadCatalog } from "../../src/messages/load.js";
import { fixture, fixtureDocument } from "../support/adventures.js";
import { jsonLines, ROOT, start, workspace } from "../support/cli.js";
import { disguise, latinWordsIn, pseudoCatalog } from "../support/pseudo-language.js";
import { start as startInTerminal } from "../support/terminal.js";

const FRENCH = fixture("languages/fr.json");
const locale = (name) => ({ LC_ALL: `${name}.UTF-8`, LANGUAGE: "" });

describe("the plain prompt", () => {
  it("shows no English in a pseudo-language, from the first line to a damaged and edited save", () => {
    const { run, write, home, folder } = workspace();
    const game = { ...fixtureDocument("languages/ja.json"), words: pseudoCatalog };
    write("game.json", game);
    const lines = [
      "undo",
      "help",
      "look",
      "i",
      "hint",
      "",
      "9",
      "n",
      "雲",
      "たき火",
      "を",
      "3",
      "海".repeat(300),
      "海",
    ];
    const more = ["4", "i", "map", "journal", "undo", "w", "2", "2"];
    const first = run(["play", "game.json", "--seed", "1"], [...lines, ...more].join("\n"));

    const saves = join(home, "saves");
    write(join("home", "saves", readdirSync(saves)[0], "save.json"), "{");
    write("game.json", { ...game, vars: { ...game.vars, 新: 0 } });
    const second = run(["resume"], "map\nquit\n", { INK_SCREEN_READER: "true" });

    const output = [first, second].map(({ stdout, stderr }) => stdout + stderr).join("\n");
    const reached = [
      "Rolled",
      "THE END",
      "Split off",
      "could mean",
      "at most",
      "was damaged",
      "is new",
      "is joined to",
      "way not taken",
    ];
    for (const text of reached) expect(output).toContain(disguise(text));
    const withoutPaths = output.replace(new RegExp(`${folder}\\S*|wayfork resume`, "g"), "");
    expect(latinWordsIn(withoutPaths)).toEqual([]);
  });

  it("speaks the adventure's language, whatever the system's", () => {
    const { stdout } = workspace().run(["play", FRENCH], "aller à l'ouest\nannuler\nquit\n", locale("de_DE"));
    expect(stdout).toMatch(/Suivre la digue \[ouest\].*La porte.*Choix annulé.*Partie sauvegardée/s);
    expect(workspace().run(["play", "the-errand"], "quit\n", locale("de_DE")).stdout).toContain('Type "help"');
  });

  it("has a title screen in the system's language", () => {
    expect(workspace().run([], "beenden\n", locale("de_DE")).stdout).toContain("Neues Spiel: The Errand");
  });

  it("has an English title screen where the locale cannot show the system's script", () => {
    const { stdout } = workspace().run([], "quit\n", { LC_ALL: "ja_JP.eucJP", LANGUAGE: "" });
    expect(stdout).toContain("New game: The Errand");
  });

  it("takes up edited words while watching", async () => {
    const space = workspace();
    const game = fixtureDocument("languages/fr.json");
    const playing = start(space, ["play", space.write("game.json", game), "--watch"]);
    await playing.sees("stdout", "Au sol");
    space.write("game.json", { ...game, words: { "story.lyingHere": "Sur le sable, {names}." } });
    await playing.sees("stdout", "Sur le sable, Corde.");
  });
});

it("the screen takes up an edited language while watching, and the language's compass keys", async () => {
  const space = workspace();
  const game = fixtureDocument("languages/fr.json");
  const terminal = startInTerminal(space, ["play", space.write("game.json", game), "--watch"]);
  await terminal.until(/q quitter/);
  space.write("game.json", { ...game, language: "es" });
  await terminal.until(/q salir/);
  terminal.child.write("o");
  await terminal.until(/LA DIGUE/);
});

it("JSON, check and diagnostics stay in English", () => {
  const { run, write } = workspace();
  const french = locale("fr_FR");
  const lines = jsonLines(run(["play", FRENCH, "--json"], "5\n", french).stdout);
  expect(lines[1]).toEqual({ type: "error", message: expect.stringContaining("is not open") });
  expect(run(["check", FRENCH], "", french).stdout).toMatch(/proved/i);
  write("bad.json", { ...fixtureDocument("languages/fr.json"), words: { "change.gain": "{objet}" } });
  expect(run(["check", "bad.json"], "", french)).toSatisfy(({ stdout, stderr }) =>
    /bad.json:\d+:\d+: This message has no placeholder \{objet\}/.test(stdout + stderr),
  );
});

it("an answer is compared in the same way in every locale", () => {
  const { run, write } = workspace();
  write("door.json", {
    title: "Door",
    language: "tr",
    start: "door",
    vars: { word: { start: "", typed: true } },
    locations: {
      door: { fork: [{ ask: "word", to: [{ if: "word == 'Işık'", to: "open" }, { to: "shut" }] }] },
      open: { ending: "win" },
      shut: { ending: "loss" },
    },
  });
  for (const name of ["tr_TR", "sv_SE", "C"])
    expect(run(["play", "door.json"], "1\nisik\n", locale(name)).stdout).toContain("(a win)");
});

describe("start-up", () => {
  /** The languages whose catalogues a command loads, and whether it loads the ICU library. */
  async function loadedBy(args, env = {}) {
    const { run, folder } = workspace();
    // V8's coverage report lists every script that was loaded.
    const coverage = join(folder, "coverage");
    run(args, "", { ...env, NODE_V8_COVERAGE: coverage });
    const urls = readdirSync(coverage).flatMap((file) =>
      JSON.parse(readFileSync(join(coverage, file), "utf8")).result.map(({ url }) => url),
    );
    const files = urls.filter((url) => url.includes("/dist/")).map((url) => join(ROOT, "dist", basename(url)));
    const code = files.map((file) => readFileSync(file, "utf8")).join("\n");
    const escapes = /\\(u[\da-f]{4}|x[\da-f]{2})/gi;
    const text = code.replace(escapes, (_, hex) => String.fromCharCode(Number.parseInt(hex.slice(1), 16)));
    const languages = [];
    for (const language of CATALOG_LANGUAGES) {
      if (text.includes((await loadCatalog(language))["help.mark"])) languages.push(language);
    }
    return { languages, icu: text.includes("MISSING_OTHER_CLAUSE") };
  }

  it("loads only the catalogue that it needs", async () => {
    expect(await loadedBy(["play", FRENCH], locale("de_DE"))).toEqual({ languages: ["fr"], icu: true });
    expect(await loadedBy(["play", "the-errand"])).toEqual({ languages: ["en"], icu: true });
    expect(await loadedBy([], locale("ja_JP"))).toEqual({ languages: ["ja"], icu: true });
  });

  it.each(["check", "simulate"])("of %s loads no catalogue and no ICU library", async (command) => {
    expect(await loadedBy([command, FRENCH])).toEqual({ languages: [], icu: false });
  });
});
