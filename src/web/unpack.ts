import { ELEMENT_IDS } from "./page-data.js";

// The page holds its script compressed, which halves the file that an author uploads or sends. This unpacks and runs
// it. The content security policy has the hash of the unpacked text, so nothing else can be run this way.

async function runScript(): Promise<void> {
  const base64 = document.getElementById(ELEMENT_IDS.script)!.textContent;
  const packed = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);
  const text = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).text();
  document.body.append(Object.assign(document.createElement("script"), { text }));
}

runScript().catch((error) => {
  document.getElementById(ELEMENT_IDS.tooOld)!.hidden = false;
  throw error;
});
