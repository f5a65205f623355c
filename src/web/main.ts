import { serveRequests } from "./hints/worker.js";
import { startPage } from "./start.js";

// The page's one script. The page also starts its workers from this text, so the engine is in the file only once.

if (typeof document === "undefined") serveRequests();
else void startPage(document.currentScript!.textContent!);
