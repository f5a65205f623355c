import { formatDiagnostic } from "../adventure/invalid-adventure.js";
import { listWords, plural, quote, shellWord } from "../adventure/printable.js";
import type { Report } from "../analysis/check.js";
import type { Choice } from "../analysis/choices.js";
import type { FindResult } from "../analysis/find.js";
import { MAX_ERRORS, type Resource } from "../analysis/question.js";
import { describeUnfinishedCheck } from "./size-report.js";
import { indent, table } from "./table.js";

/** The report of `check` for a person. `name` is the adventure as the command line gave it. */
export function describeReport(report: Report, name: string, verbose: boolean): string {
  const { findings, endings, pointsOfNoReturn, shortest } = report;
  const blocks = findings.map((finding) => describeFinding(finding, name, verbose));
  if (endings.length > 0) {
    const rows = endings.map(({ id, kind, moves, route }) => [
      id,
      kind,
      plural(moves, "move"),
      route || "(no choices)",
    ]);
    blocks.push(
      `Endings${report.exhausted ? " found so far" : ""}, each with a ${shortest ? "shortest " : ""}route:\n${indent(table(rows))}`,
    );
  }
  if (pointsOfNoReturn?.length === 0) blocks.push("No point of no return was found.");
  else if (pointsOfNoReturn) {
    const lines = pointsOfNoReturn.map(
      ({ location, way, label, roll, always, route }) =>
        `${location}, way ${way}, ${quote(label)}${roll ? `, if the roll ${roll === "pass" ? "passes" : "fails"}` : ""}: ` +
        `${always ? "always" : "in some games"} (route ${route})`,
    );
    blocks.push(`Points of no return, after which no win is left:\n${indent(lines.join("\n"))}`);
  }
  if (report.exhausted) blocks.push(...describeUnfinishedCheck(report));
  return [...blocks, describeVerdict(report)].join("\n\n");
}

function describeFinding(finding: Report["findings"][number], name: string, verbose: boolean): string {
  const { severity, message, code, route, choices = [], lostBy, lacks = [] } = finding;
  const lines = [formatDiagnostic(finding, `${severity}: ${message} [${code}]`)];
  if (route === undefined) return lines.join("\n");
  const lost = `  <- no ${code === "unwinnable" ? "win" : "ending"} is left after this`;
  lines.push(indent(describeChoices(choices, verbose, lostBy, lost)));
  if (lacks.length > 0) lines.push(indent(`What is closed there:\n${indent(lacks.join("\n"))}`));
  lines.push(indent(describeReplay(name, route)));
  return lines.join("\n");
}

export function describeFindResult(result: FindResult, name: string, condition: string): string {
  const { verdict, route = "", location = "", choices = [], exhausted = "time" } = result;
  if (verdict === "none") return `None: ${condition} never holds where a choice is due or the game stops.`;
  if (verdict === "incomplete")
    return `Incomplete: no route was found, but none is ruled out. The search stopped because ${whyStopped(exhausted, result.method)}.`;
  const found = `Found: ${condition} can hold at ${quote(location)}.`;
  return [found, indent(describeChoices(choices, true)), indent(describeReplay(name, route))].join("\n");
}

function describeReplay(name: string, route: string): string {
  return `Go there: wayfork play ${shellWord(name)} --route ${shellWord(route)}`;
}

/** `remark` is put after the `marked` choice. */
function describeChoices(choices: Choice[], inFull: boolean, marked?: Choice, remark = ""): string {
  if (choices.length === 0) return "It takes no choice to get there.";
  const lines = choices.map((choice) => describeChoice(choice) + (choice === marked ? remark : ""));
  const shown = inFull || lines.length <= 16 ? lines : abridge(lines, marked ? choices.indexOf(marked) : 0);
  return `How a player gets there:\n${indent(shown.join("\n"))}`;
}

function describeChoice({ locationName, label, answer, passed, draws }: Choice): string {
  const details = [
    ...(answer === undefined ? [] : [`answer ${quote(answer)}`]),
    ...(passed === undefined ? [] : [`${passed ? "pass" : "fail"} the roll`]),
    ...(draws.length === 0 ? [] : [`draw ${draws.join(", ")}`]),
  ];
  return [`${locationName}: ${label}`, ...details].join(", and ");
}

/** Keeps the start, the end and the marked choice of a long route. */
function abridge(lines: string[], marked: number): string[] {
  const kept = (index: number) => index < 3 || index === marked || index >= lines.length - 8;
  return lines.flatMap((line, index) => (kept(index) ? line : kept(index - 1) ? "..." : []));
}

const BUDGETS: Record<Resource, string> = {
  states: "it reached --max-states",
  time: "it reached --timeout",
  memory: "it would have needed more than 2 GB of memory",
};

function whyStopped(exhausted: Resource, method: Report["method"]): string {
  const isOwnLimit = exhausted === "states" && method === "symbolic";
  return isOwnLimit ? "a number has too many values to tell apart" : BUDGETS[exhausted];
}

export function describeVerdict({ verdict, method, states, findings, undecided, exhausted }: Report): string {
  const count = (severity: string) => findings.filter((it) => it.severity === severity).length;
  const [errors, warnings, notes] = [count("error"), count("warning"), count("note")];
  const counts = [
    ...(errors > 0 ? [`${errors >= MAX_ERRORS ? "At least " : ""}${plural(errors, "error")}`] : []),
    ...(states > 0 ? [describeStates(states)] : []),
    ...(warnings > 0 ? [plural(warnings, "warning")] : exhausted ? [] : ["no warnings"]),
    ...(notes > 0 ? [plural(notes, "note")] : []),
    ...(undecided.length > 0 ? [`${undecided.length.toLocaleString("en")} undecided`] : []),
  ];
  const failures = [
    ...(findings.some(({ code }) => code === "dead-end" || code === "trap") ? ["a player can get stuck"] : []),
    ...(findings.some(({ code }) => code === "unwinnable") ? ["a player can be left with no win"] : []),
    ...(findings.some(({ code }) => code === "broken-expectation") ? ["an expectation can be broken"] : []),
  ];
  const sentence = {
    proved: "Proved: whatever a player does, an ending can still be reached.",
    incomplete: "Incomplete: neither proved nor failed, so a player may still be able to get stuck.",
    failed: `Failed: ${listWords(failures)}.`,
  }[verdict];
  const stopped = exhausted ? ` The search stopped early because ${whyStopped(exhausted, method)}.` : "";
  return `${sentence}${stopped} ${counts.join(", ").replace(/^./, (first) => first.toUpperCase())}.`;
}

function describeStates(states: number): string {
  return states < 1e12 ? plural(states, "state") : `about 10^${Math.round(Math.log10(states))} states`;
}
