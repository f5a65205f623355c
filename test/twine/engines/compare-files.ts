// Compares Twine stories with their imports, and prints each difference. docs/twine.md says how to run it.
import { basename } from "node:path";
import { readText } from "../../../src/shelf/files.js";
import { importStory, readStories } from "../../../src/twine/import.js";
import { compareStory } from "./compare.js";

const SETTINGS = { walks: 8, steps: 50, answers: ["Io", "7"] };

/** Whether a logic loss is listed for a passage, or else for one that came before it or is never a page of its own. */
function causeOf({ passage, passages }, { lost, sourceMap }) {
  const pages = new Set([...sourceMap.locations.values()].map((source) => source.passage));
  const logic = lost.filter((loss) => loss.logic);
  const here = logic.filter((loss) => loss.passage === passage);
  const earlier = logic.filter((loss) => passages.includes(loss.passage) || !pages.has(loss.passage));
  const list = (losses) => [...new Set(losses.map(({ construct }) => construct))].slice(0, 4).join("; ");
  return here.length > 0 ? `declared (${list(here)})` : earlier.length > 0 ? `after (${list(earlier)})` : "SILENT";
}

export async function compareFile(tab, file, settings = SETTINGS) {
  const { text } = readText(file);
  const [story] = readStories(text, file);
  const conversion = importStory(story);
  const hasEngine = /<script/.test(text.replace(/<tw-storydata[\s\S]*<\/tw-storydata>/, "")) && /^\s*</.test(text);
  const { pages, visited, differences } = await compareStory(tab, story, {
    ...settings,
    conversion,
    html: hasEngine ? text : "",
  });
  const lines = differences.flatMap((difference) => {
    const { passage, route, links, words, errors } = difference;
    const lists = {
      "links only in Twine": links.missing,
      "links only in the import": links.extra,
      "words only in Twine": words.missing,
      "words only in the import": words.extra,
      "Twine's errors": errors,
    };
    const details = Object.entries(lists).filter(([, list]) => list.length > 0);
    return [
      `  ${causeOf(difference, conversion)} at "${passage}", by ${route.slice(-3).join(" | ")}`,
      ...details.map(([name, list]) => `    ${name}: ${list.join(" ").slice(0, 200)}`),
    ];
  });
  const hasScript = conversion.lost.some(({ construct, logic }) => logic && /JavaScript|<script>/.test(construct));
  const facts = `${conversion.format}${hasScript ? " with JavaScript" : ""}, ${pages} pages, ${visited.length} of ${conversion.passages} passages`;
  const summary = `${basename(file)}: ${differences.length > 0 ? "differs" : "same"} (${facts})`;
  return {
    report: [summary, ...lines].join("\n"),
    silent: differences.filter((it) => causeOf(it, conversion) === "SILENT"),
  };
}
