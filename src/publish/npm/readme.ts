import { withoutMarkup } from "../../adventure/markup.js";
import type { Adventure } from "../../adventure/model.js";
import { oneLine } from "../../adventure/printable.js";

/** An author's text, on one line, with nothing in it that Markdown would act on. */
function asMarkdown(text: string): string {
  return oneLine(text)
    .trim()
    .replace(/[\\`*_~[\]<>&#|]|^[-+]/g, "\\$&")
    .replace(/^(\d+)([.)])/, "$1\\$2");
}

/** The package's page on the registry. */
export function readmeOf({ title, author, blurb }: Adventure, name: string): string {
  const paragraphs = [
    `# ${asMarkdown(title)}`,
    author && `By ${asMarkdown(author)}`,
    blurb && asMarkdown(withoutMarkup(blurb)),
    "This is a text adventure for the terminal. With Node.js 20.19 or later, run:",
    `\`\`\`sh\nnpx ${name}\n\`\`\``,
    "The game is saved after every move. While you play, `?` lists the keys and `q` quits.",
    [
      "| command | what it does |",
      "| --- | --- |",
      `| \`npx ${name} resume\` | carries on with the latest game |`,
      `| \`npx ${name} --plain\` | plays in plain lines, which suit a screen reader |`,
      `| \`npx ${name} saves\` | lists the saved games |`,
      `| \`npx ${name} --help\` | shows the rest, and where the saves are |`,
    ].join("\n"),
    "It was made with Wayfork. `game/LICENSES.txt` has the licences of the program, which do not cover the story.",
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}
