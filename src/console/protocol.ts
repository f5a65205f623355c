import { quote } from "../adventure/printable.js";
import { type GameEvent, textIn } from "../engine/events.js";
import { whyStepFails } from "../engine/route.js";
import { parseStep, STEP_FORM, type Step } from "../engine/step.js";
import type { RouteChooser, StopReason } from "../engine/travel.js";
import { endingOf } from "../engine/view.js";
import { loadTranslator } from "../messages/load.js";
import type { Session } from "../session/session.js";
import type { LineReader } from "./line-reader.js";
import { relayNotices } from "./notices.js";
import { printJson } from "./output.js";

const send = (line: object) => printJson(line, 0);

/** Plays for a program: it is sent each fork and the end as a line of JSON, and answers with route steps. */
export async function playProtocol(session: Session, lines: LineReader): Promise<StopReason> {
  const english = await loadTranslator();
  let events: GameEvent[] = session.opening;
  let step: Step | undefined;
  relayNotices(session, lines, () => english);
  let seenEntries = session.game.history.length;
  session.subscribe((change) => {
    const { history } = session.game;
    if (change === "moved")
      for (const entry of history.slice(seenEntries)) for (const event of entry.events) events.push(event);
    if (change !== "notice") seenEntries = history.length;
  });

  const takeEvents = () => {
    const taken = events;
    events = [];
    return {
      text: textIn(taken),
      rolls: taken.flatMap(({ type, ...roll }) => (type === "roll" ? roll : [])),
      changes: taken.filter(({ type }) => !["text", "roll", "choice", "arrive"].includes(type)),
    };
  };

  const chooser: RouteChooser = {
    async choose(fork) {
      send({ type: "fork", ...fork, ...takeEvents() });
      for (let line = await lines.next(); line !== undefined; line = await lines.next()) {
        step = parseStep(line);
        const message = step ? whyStepFails(session.game, step) : `${quote(line)} is not a step. ${STEP_FORM}`;
        const way = fork.ways.find((candidate) => candidate.step === step?.step);
        if (way && !message) return { ...way, answer: step?.answer };
        send({ type: "error", message });
      }
      return undefined;
    },
    fixed: () => step,
  };

  for (;;) {
    const stop = await session.play(chooser);
    const { game } = session;
    if (stop !== "declined") {
      send({ type: stop, kind: endingOf(game.adventure, game.slots)?.kind, ...game.scene(), ...takeEvents() });
      // An author who is watching wants to see the ending again after an edit.
      while (session.watching && (await lines.next()) !== undefined)
        send({ type: "error", message: "The game has stopped." });
      if (!session.watching) return stop;
    }
    if (lines.ended) return stop;
  }
}
