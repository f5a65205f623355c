// `STORY RUNS`: random games of a compiled ink story, as a process of its own.
import { readFileSync } from "node:fs";
import { Story } from "inkjs";

const story = new Story(readFileSync(process.argv[2], "utf8"));
let moves = 0;
for (let run = 0; run < Number(process.argv[3]); run++) {
  story.ResetState();
  for (story.ContinueMaximally(); story.currentChoices.length > 0; story.ContinueMaximally()) {
    story.ChooseChoiceIndex(Math.floor(Math.random() * story.currentChoices.length));
    moves++;
  }
}
console.log(JSON.stringify({ moves }));
