import { expect, it } from "vitest";
import { loadTranslator } from "../../src/messages/load.js";
import { parseInput } from "../../src/session/parse-input.js";
import { fixtureDocument } from "../support/adventures.js";

/** The label of the way that is taken, the command, or "unclear". A label may end with `>direction`. */
async function outcome(language, line, labels) {
  const ways = labels.map((text, index) => {
    const [label, direction] = text.split(">");
    return { step: index + 1, label, direction, open: true };
  });
  const parsed = parseInput(line, ways, await loadTranslator({ language }));
  return parsed.way?.label ?? parsed.command ?? parsed.kind;
}

const LABELS = fixtureDocument("languages/typed-words.json").locations.a.fork.map(({ label }) => label);

it.each(["en", "fr", "tr", "de", "pl", "ja"])("words match without their case and accents in %s", async (language) => {
  const lines = ["armoire", "ışığı", "GROSSE", "lodz", "l'armoire", "ISIGI", "gross", "ŁÓD", "tur"];
  const taken = await Promise.all(lines.map((line) => outcome(language, line, LABELS)));
  expect(taken).toEqual([0, 1, 2, 3, 0, 1, 2, 3, 2].map((index) => LABELS[index]));
});

it.each([
  ["en", "look around", ["Look around", "Go"], "Look around"],
  ["en", "help", ["*Help!*", "Help the cook"], "*Help!*"],
  ["en", "?", ["Help"], "help"],
  ["en", "help", ["Help the cook"], "help"],
  ["en", "back", ["Onward"], "undo"],
  ["en", "back", ["Go back", "Onward"], "Go back"],
  ["en", "back", ["Take the backpack"], "undo"],
  ["en", "status", ["Onward"], "inventory"],
  ["en", "٢", ["One", "Two"], "Two"],
  ["en", "gon", ["Ring the gong", "Hill>north"], "Ring the gong"],
  ["en", "s", ["The cook’s hat"], "unclear"],
  ["en", "lantern", ["Take the lan\u00adtern"], "Take the lan\u00adtern"],
  ["en", "aesir", ["Call the Æsir"], "Call the Æsir"],
  ["en", "οδος", ["Η ΟΔΌΣ", "Άλλο"], "Η ΟΔΌΣ"],
  ["en", "1984", ["1984", "1066"], "1984"],
  ["en", "2", ["2", "1"], "1"],
  ["en", "50", ["Take 50 coins", "Go"], "unclear"],
  ["en", "thorr", ["Call Þórr", "Go"], "Call Þórr"],
  ["en", "jeanluc", ["Ask Jean-Luc", "Go"], "Ask Jean-Luc"],
  ["en", "ask", ["Open the flask", "Go"], "unclear"],
  ["en", "party", ["Join the party", "Go"], "inventory"],
  ["da", "aero", ["Sejl til Ærø", "Vent"], "Sejl til Ærø"],
  ["de", "tür", ["Die Haustür öffnen", "Warten"], "Die Haustür öffnen"],
  ["de", "tür", ["Die Haustür öffnen", "Die Tür öffnen"], "Die Tür öffnen"],
  ["de", "zurück", ["Warten"], "undo"],
  ["de", "zurück", ["Zurück zum Strand", "Warten"], "Zurück zum Strand"],
  ["fr", "sac", ["Ouvrir le sac", "Fuir"], "Ouvrir le sac"],
  ["fr", "sac", ["Fuir"], "inventory"],
  ["fr", "carte", ["Prendre la carte", "Fuir"], "map"],
  ["ja", "戻る", ["浜辺へ戻る", "待つ"], "浜辺へ戻る"],
  ["ja", "戻る", ["待つ"], "undo"],
  ["ar", "باب", ["افتح الباب", "انتظر"], "افتح الباب"],
  ["he", "דלת", ["פתח את הדלת", "חכה"], "פתח את הדלת"],
  ["sv", "har", ["Hår", "Har"], "Har"],
  ["sv", "har", ["Klipp hår", "Gå"], "Klipp hår"],
  ["de", "tuer", ["Die Tür öffnen", "Warten"], "Die Tür öffnen"],
  ["de", "geh nach Osten", ["A>west", "B>east"], "B"],
  ["de", "ruckgangig", ["A"], "undo"],
  ["tr", "INVENTORY", ["A"], "inventory"],
  ["tr", "GO IN", ["A>in", "B"], "A"],
  ["tr", "KIR", ["Camı kır", "Kir temizle"], "Camı kır"],
  ["fr", "coeur", ["Écouter son cœur", "Fuir"], "Écouter son cœur"],
  ["fr", "aller à l'ouest", ["A>east", "B>west"], "B"],
  ["fr", "e", ["Marcher vers l’est", "Dire qu’il est tard"], "Marcher vers l’est"],
  ["fr", "e", ["Dire qu’il est tard"], "unclear"],
  ["fr", "monter", ["Monter à cheval", "Fuir"], "Monter à cheval"],
  ["fr", "aide", ["Aide"], "Aide"],
  ["es", "no", ["Sí", "No", "Cueva>northwest"], "No"],
  ["es", "no", ["Sí", "No, gracias"], "No, gracias"],
  ["es", "ano", ["Un año más", "Un ano"], "Un ano"],
  ["ja", "北へ行く", ["丘>north", "海>south"], "丘"],
  ["ja", "北", ["北へ進む", "待つ"], "北へ進む"],
  ["ja", "上", ["屋上へ出る", "待つ"], "屋上へ出る"],
  ["ja", "どあ", ["ドアを開ける", "待つ"], "ドアを開ける"],
  ["ja", "ﾄﾞｱ", ["ドアを開ける", "待つ"], "ドアを開ける"],
  ["ja", "かき", ["かきを食べる", "かぎを取る"], "かきを食べる"],
  ["ja", "ＨＥＬＰ", ["待つ"], "help"],
  ["th", "ประตู", ["เปิดประตูบ้าน", "รอ"], "เปิดประตูบ้าน"],
])("in %s, %j among %j gives %s", async (language, line, labels, expected) => {
  expect(await outcome(language, line, labels)).toBe(expected);
});
