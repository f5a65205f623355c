import { withoutMarkup } from "../../adventure/markup.js";
import { renderText } from "../../adventure/text.js";
import type { Way } from "../../engine/types.js";
import { startSession } from "../../launch/start.js";
import { type PlayerCommand, parseInput } from "../../session/parse-input.js";
import type { Session } from "../../session/session.js";
import { look, readsDifferently } from "../../session/status.js";
import { Driver } from "../game/driver.js";
import { Hinter } from "../game/hinter.js";
import { headerOf, keysFor, layOut, type Scene } from "../game/layout.js";
import { helpLines, partyLines, variableLines } from "../game/lookups.js";
import { columnIn, marginOf } from "../game/margin.js";
import { Notices } from "../game/notices.js";
import { Reader } from "../game/reader.js";
import { COMPASS, wayOptions } from "../game/ways.js";
import type { Host, Page, Size, View } from "../page.js";
import { Menu, type Option } from "../parts/menu.js";
import type { Key } from "../terminal/keys.js";
import { type Line, span } from "../text/line.js";
import { askForText } from "./asking.js";
import { EndingPage } from "./ending.js";
import { JournalPage } from "./journal.js";
import { MapPage } from "./map.js";
import { ReadingPage } from "./reading.js";

/** The key for each of the plain prompt's commands. */
const KEYS: Record<PlayerCommand, Key> = {
  look: "l",
  inventory: "i",
  map: "m",
  journal: "j",
  hint: "h",
  undo: "u",
  vars: "v",
  help: "?",
  quit: "q",
};

export class GamePage implements Page {
  readonly session: Session;
  readonly notices: Notices;
  readonly #host: Host;
  readonly #choosers: readonly string[] | undefined;
  readonly #driver: Driver;
  #reader: Reader;
  #menu = new Menu();
  #hinter: Hinter | undefined;
  #remark: Line | undefined;

  constructor(host: Host, session: Session, choosers: readonly string[] | undefined) {
    const { game, resumed } = session;
    this.session = session;
    this.#host = host;
    this.#choosers = choosers;
    this.notices = new Notices(session);
    // A route is a jump to a place, so reading starts at its last choice.
    const lastChoice = game.history.findLastIndex(({ step }) => step !== undefined);
    this.#reader = this.#readerFrom(resumed ? game.history.length - 1 : Math.max(lastChoice, 0));
    session.subscribe((change) => {
      if (change === "reloaded") this.#resume();
      host.wake();
    });
    // Bots play on without waiting, and what they have done is paged like any long text.
    this.#driver = new Driver(session, host, choosers === undefined);
  }

  get busy(): boolean {
    return this.#driver.wait === undefined;
  }

  close(): void {
    this.#hinter?.cancel();
    this.#driver.close();
    this.session.close();
  }

  view(room: Size): View {
    const { watching } = this.session;
    const scene = this.#scene;
    const { lines, leaf } = layOut(scene, columnIn(room));
    const { game } = leaf;
    return {
      ...headerOf(game, room.width, watching),
      body: lines,
      margin: marginOf(game, room, watching),
      keys: keysFor(scene, leaf, watching),
    };
  }

  press(key: Key, room: Size): void {
    const scene = this.#scene;
    const { leaf } = layOut(scene, columnIn(room));
    const { at, options } = scene;
    const onward = key === "enter" || key === " ";
    const listing = !leaf.next && options.length > 0;
    this.#remark = undefined;
    if (leaf.next && (onward || ["right", "down", "pagedown"].includes(key))) {
      // A hint would push the top of the new leaf out of sight.
      this.#dropHint();
      this.#reader.turnTo(leaf.next);
    } else if (leaf.next && key === "end") this.#reader.skip();
    else if (key === "left" || (key === "up" && !listing) || (key === "pageup" && this.#menu.selected === 0)) {
      this.#reader.turnBack(leaf, room.height);
    } else if (at === "road" && onward) this.#go(true);
    else if (at === "ending" && onward) this.#showEnding();
    else if (/^\d$/.test(key)) this.#pressDigit(key, options);
    else if (!(listing && this.#menu.press(key, options))) this.#command(key);
  }

  get #scene(): Scene {
    const { game } = this.session;
    const { wait } = this.#driver;
    const stuck: Option[] = [
      { label: [span("Undo the last choice")], act: () => this.#command("u") },
      { label: [span("Rewind to a fork")], act: () => this.#command("j") },
      { label: [span("Title screen")], act: () => this.#command("t") },
    ];
    const ways = wait?.at === "fork" ? wayOptions(game, wait.ways, (way) => this.#take(way)) : [];
    const options = wait?.at === "stuck" ? stuck : ways;
    return {
      game,
      at: wait?.at,
      reader: this.#reader,
      menu: this.#menu,
      options,
      remark: this.#remark ?? this.#hinter?.line,
    };
  }

  #pressDigit(key: Key, options: Option[]): void {
    if (options.length === 0) this.#type(key);
    else if (!this.#menu.press(key, options)) this.#say("There is no way with that number.");
    else if (this.#menu.awaitsDigit) {
      this.#reader.skip();
      this.#say(`Enter takes way ${this.#menu.selected + 1}, or type the next digit.`);
    }
  }

  #command(key: Key): void {
    const host = this.#host;
    const { game } = this.session;
    const read = (title: string, write: (width: number) => Line[]) =>
      host.open(new ReadingPage(host, title, key, write));
    const direction = COMPASS.get(key);
    if (direction) this.#type(direction);
    else if (key === "/") askForText(host, this, "/", (text) => this.#type(text));
    else if (key === "u") this.session.undo() ? this.#takenBack() : this.#say("There is nothing to undo.");
    else if (key === "l") this.#reader = new Reader(game, game.history.length, look(game));
    else if (key === "h" && this.#hinter) this.#hinter.tellMore();
    else if (key === "h") this.#hinter = new Hinter(game, host);
    else if (key === "m") host.open(new MapPage(host, game));
    else if (key === "j") host.open(new JournalPage(host, game, (entry) => this.#rewind(entry)));
    else if (key === "i") read("Party and pack", (width) => partyLines(game, width));
    else if (key === "v" && this.session.watching) read("Variables", (width) => variableLines(game, width));
    else if (key === "?") read("Help", helpLines);
    else if (key === "t") host.showTitle();
    else if (key === "q") host.quit();
    else if (key === "escape") this.#dropHint();
  }

  #type(text: string): void {
    const { wait } = this.#driver;
    const intent = parseInput(text, wait?.at === "fork" ? wait.ways : []);
    if (intent.kind === "way") this.#take(intent.way);
    else if (intent.kind === "unclear" && wait?.at === "road") this.#say("There is no fork here. Enter walks on.");
    else if (intent.kind === "unclear") this.#say(intent.message);
    else if (intent.command === "vars" && !this.session.watching) this.#say("Variables are shown with --watch.");
    else this.#command(KEYS[intent.command]);
  }

  #say(message: string): void {
    this.#remark = [span(message, "notable")];
  }

  #take(way: Way): void {
    if (way.open) this.#go(way);
    else this.#say(`That way is not open: ${withoutMarkup(way.locked ?? "")}`);
  }

  #go(answer: Way | boolean): void {
    if (answer) {
      this.#reader.catchUp();
      this.notices.clear();
    }
    this.#menu = new Menu();
    this.#remark = undefined;
    this.#dropHint();
    this.#driver.answer(answer);
  }

  #dropHint(): void {
    this.#hinter?.cancel();
    this.#hinter = undefined;
  }

  #rewind(entry: number): void {
    this.session.game.rewind(entry);
    this.#takenBack();
  }

  /** Takes the game up again from wherever it has been put. */
  #resume(): void {
    const { game, watching } = this.session;
    const { length } = game.history;
    // After an edit the story holds the old words, and the author wants the new, if there are any.
    const reworded = watching && readsDifferently(game);
    this.#reader = reworded
      ? new Reader(game, length, renderText(game.location.text, game.slots), " (as it now reads)")
      : this.#readerFrom(length - 1);
    if (watching && !reworded) this.#reader.skip();
    this.#host.home();
    this.#go(false);
  }

  /** The passage has been read before, so the ways come into sight at once. */
  #takenBack(): void {
    this.#resume();
    this.#reader.skip();
    this.#say("Taken back.");
  }

  #readerFrom(entry: number): Reader {
    const { game } = this.session;
    const described = game.history.slice(entry).some(({ events }) => events.some(({ type }) => type === "arrive"));
    return new Reader(game, entry, described || game.status === "ending" ? undefined : look(game));
  }

  #showEnding(): void {
    const host = this.#host;
    const choosers = this.#choosers;
    const { game, loaded: found, saveName, watching: watch } = this.session;
    const again = () => startSession(found, { choosers, watch, save: saveName === undefined ? false : undefined });
    host.open(
      new EndingPage(
        host,
        game,
        () => host.play(again, choosers),
        (key) => this.#command(key),
      ),
    );
  }
}
