// `ADVENTURE`: one hint from the first fork, with its default budget, through the library.
import { hint, loadAdventure, travel } from "../../dist/index.js";

const adventure = await loadAdventure(process.argv[2]);
const { state } = await travel(adventure, { chooser: { choose: () => undefined }, seed: 1 });
const began = performance.now();
const { way } = await hint(adventure, state);
console.log(JSON.stringify({ way, seconds: (performance.now() - began) / 1000 }));
