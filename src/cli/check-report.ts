import { formatDiagnostic } from "../adventure/diagnostics.js";
import { plural, quote, shellWord } from "../adventure/printable.js";
import type { Report } from "../analysis/check.js";
import type { Choice } from "../analysis/choices.js";
import { MAX_ERRORS, type Multiplier, type Resource } from "../analysis/question.js";
import { table } from "./table.js";

const indent = (text: string) => text.replace(/^/gm, "  ");

/** The report of `check` for a person. `name` is the adventure as the command line gave it. */
export function describeReport(report: Report, name: string, verbose: boolean): string {
  const { findings, endings, pointsOfNoReturn, multipliers } = report;
  const blocks = findings.map((finding) => describeFinding(finding, name, verbose));
  if (endings.length > 0) {
    const rows = endings.map(({ id, kind, moves, route }) => [
      id,
      kind,
      plural(moves, "move"),
      route || "(no choices)",
    ]);
    blocks.push(
      `Endings${report.exhausted ? " found so far" : ""}, each with a shortest route:\n${indent(table(rows))}`,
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
  if (multipliers?.length) {
    blocks.push(
      `What multiplied the states:\n${indent(table(multipliers.map(describeMultiplier)))}\n` +
        'Give numbers a "min" and a "max" no wider than the story needs. What only text reads costs nothing.',
    );
  }
  return [...blocks, describeVerdict(report)].join("\n\n");
}

function describeFinding(finding: Report["findings"][number], name: string, verbose: boolean): string {
  const { severity, message, code, route, choices = [], lostBy, lacks = [] } = finding;
  const lines = [formatDiagnostic(finding, `${severity}: ${message} [${code}]`)];
  if (route === undefined) return lines.join("\n");
  const told = choices.map(
    (choice) => describeChoice(choice) + (choice === lostBy ? "  <- no ending is left after this" : ""),
  );
  const shown = verbose || told.length <= 16 ? told : abridge(told, lostBy ? choices.indexOf(lostBy) : 0);
  lines.push(
    told.length ? `  How a player gets there:\n${indent(indent(shown.join("\n")))}` : "  Every game gets there.",
  );
  if (lacks.length > 0) lines.push(`  What is closed there:\n${indent(indent(lacks.join("\n")))}`);
  lines.push(`  Go there: wayfork play ${shellWord(name)} --route ${shellWord(route)}`);
  return lines.join("\n");
}

function describeChoice({ locationName, label, answer, passed, draws }: Choice): string {
  const details = [
    ...(answer === undefined ? [] : [`answer ${quote(answer)}`]),
    ...(passed === undefined ? [] : [`${passed ? "pass" : "fail"} the roll`]),
    ...(draws.length === 0 ? [] : [`draw ${draws.join(", ")}`]),
  ];
  return [`${locationName}: ${label}`, ...details].join(", and ");
}

/** Keeps the start, the end and the fatal choice of a long route. */
function abridge(lines: string[], fatal: number): string[] {
  const kept = (index: number) => index < 3 || index === fatal || index >= lines.length - 8;
  return lines.flatMap((line, index) => (kept(index) ? line : kept(index - 1) ? "..." : []));
}

function describeMultiplier({ kind, id, values, range }: Multiplier): string[] {
  const name = {
    variable: id,
    item: `has(${id})`,
    character: `with(${id})`,
    visited: `visited(${id})`,
    once: `"once" in ${id}`,
  };
  const span = range ? `, from ${range[0]} to ${range[1]}` : "";
  return [
    name[kind],
    kind === "once" ? `up to ${plural(values, "combination")}` : `at least ${plural(values, "value")}${span}`,
  ];
}

const BUDGETS: Record<Resource, string> = {
  states: "it reached --max-states",
  time: "it reached --timeout",
  memory: "it would have needed more than 2 GB of memory",
};

function describeVerdict({ verdict, states, findings, exhausted }: Report): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const warnings = findings.length - errors;
  const counts = `${plural(states, "state")}, ${warnings ? plural(warnings, "warning") : "no warnings"}`;
  const stopped = exhausted ? ` The search stopped early because ${BUDGETS[exhausted]}.` : "";
  if (verdict === "proved") return `Proved: whatever a player does, an ending can still be reached. ${counts}.`;
  if (verdict === "incomplete") return `Incomplete: neither proved nor failed.${stopped} ${counts}.`;
  return `Failed: a player can get stuck.${stopped} ${errors === MAX_ERRORS ? "At least " : ""}${plural(errors, "error")}, ${counts}.`;
}
