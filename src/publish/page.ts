import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { withoutMarkup } from "../adventure/markup.js";
import { packSources } from "../adventure/packed-sources.js";
import { oneLine } from "../adventure/printable.js";
import { loadCatalog } from "../messages/load.js";
import { createTranslator } from "../messages/translator.js";
import type { AdventureVersion } from "../saves/autosaver.js";
import { ELEMENT_IDS, type PageData, SOURCE_CLASS } from "../web/page-data.js";
import { licenceNotices, readBuilt } from "./built-files.js";

/** With no icon of its own, a page makes the browser ask its host for one. */
const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="3" fill="#93381c"/>' +
    '<path d="M8 14V9L4 3m4 6 4-6" fill="none" stroke="#faf6ee" stroke-width="2" stroke-linecap="round"/></svg>',
)}`;

const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Inside a script element only `</` and `<!` mean anything to HTML, and in JSON they can stand only in a string. */
const jsonElement = (attribute: string, json: string) =>
  `<script type="application/json" ${attribute}>${json.replace(/<(?=[/!])/g, "\\u003c")}</script>`;

const hashSource = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** The whole game as one HTML document. */
export async function renderPage({ adventure, fingerprint }: AdventureVersion): Promise<string> {
  const { texts, includes } = packSources(adventure.sources);
  const catalog = await loadCatalog(adventure.language);
  const t = createTranslator(catalog, adventure);
  const data: PageData = { fingerprint, catalog, includes };

  const script = readBuilt("page/script.js");
  const unpack = readBuilt("page/unpack.js");
  const style = (fontCovers(texts.join("")) ? readBuilt("page/fonts.css") : "") + readBuilt("page/style.css");
  const policy = [
    "default-src 'none'",
    `script-src ${hashSource(unpack)} ${hashSource(script)}`,
    `style-src ${hashSource(style)}`,
    "worker-src blob:",
    "font-src data:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const meta = (name: string, content?: string) =>
    content ? `<meta name="${name}" content="${escapeHtml(content)}">` : [];
  const lines = [
    "<!doctype html>",
    `<html lang="${escapeHtml(adventure.language)}" dir="${t.textDirection()}">`,
    "<head>",
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
    meta("viewport", "width=device-width, initial-scale=1"),
    meta("color-scheme", "light dark"),
    `<title>${escapeHtml(adventure.title)}</title>`,
    meta("author", adventure.author),
    meta("description", oneLine(withoutMarkup(adventure.blurb ?? ""))),
    `<link rel="icon" href="${ICON}">`,
    `<style>${style}</style>`,
    "</head>",
    "<body>",
    `<noscript>${escapeHtml(t("web.needsScript"))}</noscript>`,
    `<p id="${ELEMENT_IDS.tooOld}" hidden>${escapeHtml(t("web.needsNewerBrowser"))}</p>`,
    `<div id="${ELEMENT_IDS.app}"></div>`,
    `<pre id="${ELEMENT_IDS.licences}" hidden>${escapeHtml(licenceNotices("page/LICENSES.txt"))}</pre>`,
    jsonElement(`id="${ELEMENT_IDS.data}"`, JSON.stringify(data)),
    texts.map((text) => jsonElement(`class="${SOURCE_CLASS}"`, text)),
    `<script type="text/plain" id="${ELEMENT_IDS.script}">${gzipSync(script).toString("base64")}</script>`,
    `<script>${unpack}</script>`,
    "</body>",
    "</html>",
  ];
  return `${lines.flat().join("\n")}\n`;
}

/** The page's font has only the letters of western Europe. Mixed with another font's in every word, it would look worse than none. */
function fontCovers(text: string): boolean {
  const others = text.match(/(?![\0-\xffıŒœ])\p{L}/gu) ?? [];
  return others.length * 2000 < text.length;
}
