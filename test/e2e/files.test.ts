import { execFileSync } from "node:child_process";
import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { forkOf } from "../support/adventures.js";
import { jsonLines, workspace } from "../support/cli.js";

describe("the encoding of an adventure's file", () => {
  const clean = JSON.stringify(
    { title: "T", start: "café", locations: { café: { text: "“Voilà” – 5 €", ending: "win" } } },
    null,
    2,
  );
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const windows = { "“": "\x93", "”": "\x94", "–": "\x96", "€": "\x80" };

  it.each([
    ["UTF-8 with a byte-order mark", "a.json", `\ufeff${clean}`],
    ["UTF-16LE", "a.json", utf16(`\ufeff${clean}`)],
    ["UTF-16BE", "a.json", utf16(`\ufeff${clean}`).swap16()],
    ["UTF-16LE with no mark", "a.json", utf16(clean)],
    ["UTF-16BE with no mark", "a.json", utf16(clean).swap16()],
    [
      "Windows-1252",
      "a.json",
      Buffer.from(
        clean.replace(/[“”–€]/g, (char) => windows[char]),
        "latin1",
      ),
    ],
    ["CRLF", "a.json", clean.replaceAll("\n", "\r\n")],
    ["comments and trailing commas", "a.json", `// Draft\n${clean.replace('"win"', '"win", /* so far */')}`],
    ["decomposed accents", "a.json", clean.replace("café", "cafe\u0301")],
    ["an odd path", "mes récits/Été 1.JSON", clean],
    ["a folder that holds ADVENTURE.JSON", "story/ADVENTURE.JSON", clean],
  ])("plays the same in %s", (name, file, content) => {
    const { run, write } = workspace();
    write(file, content);
    const { stdout, stderr } = run(["play", file.replace("/ADVENTURE.JSON", ""), "--json"]);
    expect(jsonLines(stdout)).toMatchObject([{ location: "café", text: ["“Voilà” – 5 €"] }]);
    expect(stderr).toEqual(name === "Windows-1252" ? expect.stringContaining("Windows-1252") : "");
  });

  it("names the guessed encoding beside the mistakes that it may have caused", () => {
    const { run, write } = workspace();
    const shiftJis = Buffer.from('{ "title": "\x95\x5c" }', "latin1");
    expect(run(["play", write("a.json", shiftJis)]).stderr).toMatch(/Windows-1252[\s\S]*a\.json:1:/);
  });

  it("is read as Windows-1252 even where two of its letters happen to be good UTF-8", () => {
    const { run, write } = workspace();
    const text = JSON.stringify({
      title: "T",
      start: "a",
      locations: { a: { text: "ATÉ AMANHÃ\x85 olá", ending: "win" } },
    });
    expect(run(["play", write("a.json", Buffer.from(text, "latin1"))]).stdout).toContain("ATÉ AMANHÃ… olá");
  });

  it("is not guessed at when it mixes encodings", () => {
    const { run, write } = workspace();
    const mixed = Buffer.concat([Buffer.from(clean), Buffer.from("\n// caf\xe9", "latin1")]);
    expect(run(["play", write("a.json", mixed)])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("line 11"),
    });
  });
});

describe("an included file", () => {
  const including = (...include) => forkOf([{ to: "end" }], { include });

  it("is read once, and its mistakes are reported under its own name", () => {
    const { run, write } = workspace();
    write("adventure.json", including("parts\\a.json", "parts/b.json"));
    write("parts/a.json", { include: ["b.json"], vars: { n: 1 } });
    write("parts/b.json", { vars: { m: 2 } });
    expect(jsonLines(run(["play", ".", "--json"]).stdout)[0].vars).toEqual({ n: 1, m: 2 });
    write("parts/b.json", { locations: { end: { ending: "loss" } }, title: "B" });
    expect(run(["play", "."]).stderr).toMatch(
      /b\.json:3:5: "end" is defined twice[\s\S]*b\.json:7:3: Unknown key "title"/,
    );
  });

  it.each([
    ["../secret.json", "not a relative path inside"],
    ["/etc/passwd", "not a relative path inside"],
    ["link.json", "outside the adventure's folder"],
    ["up/secret.json", "outside the adventure's folder"],
    ["adventure.json", "including itself"],
    ["loop.json", "including itself"],
    ["pipe.json", "not a file"],
    ["missing.json", "no such file"],
  ])("%s is refused", (path, cause) => {
    const { run, write, folder } = workspace();
    write("story/adventure.json", including(path));
    write("story/loop.json", { include: ["loop.json"] });
    symlinkSync(write("secret.json", "hunter2"), join(folder, "story/link.json"));
    symlinkSync(folder, join(folder, "story/up"));
    execFileSync("mkfifo", [join(folder, "story/pipe.json")]);
    const { status, stderr } = run(["play", "story"]);
    expect([status, stderr.includes("hunter2")]).toEqual([1, false]);
    expect(stderr).toContain(cause);
  });
});

describe("an adventure's text", () => {
  const evil = "a\u001b]0;title\u0007\u001b[2J\u009b31m\u202e\rb";

  it("never puts a control character on the terminal, in play, reports or errors", () => {
    const { run, write } = workspace();
    const ways = [
      { label: evil, text: "{s}", do: "gain(k)", to: "here" },
      { label: evil, if: "false", locked: evil },
    ];
    const good = {
      ...forkOf(ways, { vars: { s: { start: evil, label: evil } }, items: { k: { name: evil, text: evil } } }),
      title: evil,
      blurb: evil,
    };
    write("good.json", good);
    write(
      `bad${evil.slice(0, 2)}.json`,
      JSON.stringify({ ...good, start: evil, [evil]: 1 }).replace("\\u0007", "\u0007"),
    );
    write("worse.json", { ...good, start: evil, [evil]: 1 });
    const commands = [
      ["play", "good.json"],
      ["play", "good.json", "--json"],
      ["check", "good.json"],
      ["add", "good.json"],
      ["list"],
      ["saves"],
      [],
      ["play", `bad${evil.slice(0, 2)}.json`],
      ["check", "worse.json"],
    ];
    for (const args of commands) {
      const { stdout, stderr } = run(args, `1\ninventory\nmap\n${evil}\n`);
      expect(stdout + stderr).toContain("\ufffd");
      expect(stdout + stderr).not.toMatch(/(?!\n)\p{Cc}|\u202e/u);
    }
  });
});

describe("the limits, under a 512 MB heap", () => {
  const around = (locations) => `{"title":"T","start":"a","locations":{${locations}}}`;
  const stop = '"a":{"ending":"win"}';
  const many = (count) => Array.from({ length: count }, (_, index) => `"l${index}":{"next":"a"}`).join();
  const small = { NODE_OPTIONS: "--max-old-space-size=512" };

  it.each([
    ["200,000 locations", () => around(`${stop},${many(200_000)}`)],
    ["64 levels", () => "[".repeat(5_000_000)],
    ["64 levels", () => around(`"a":{"ending":"win","text":${'{"if":"true","text":'.repeat(70)}""${"}".repeat(70)}}`)],
    ["64 levels", () => around(`"a":{"ending":"win","text":"{${"(".repeat(1_000_000)}}"}`)],
    ["100,000 characters", () => around(`"a":{"ending":"win","text":"{${"1+".repeat(10_000_000)}1}"}`)],
    ["50,000 JSON values", () => `[${"{},".repeat(20_000_000)}{}]`],
    [
      "5,000,000 JSON values",
      () => around(Array.from({ length: 500 }, (_, id) => `"${id}":[${"{},".repeat(40_000)}0]`)),
    ],
    ["200,000 vars", () => `{"vars":{${many(200_001)}}}`],
    ["more mistakes", () => around(`"a":{"text":${"[".repeat(55)}${"{},".repeat(49_000)}0${"]".repeat(55)}}`)],
    ["more mistakes", () => around(many(150_000))],
  ])("refuse what is past %s", (limit, make) => {
    const { run, write } = workspace();
    expect(run(["play", write("a.json", make())], "", small)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(limit),
    });
  });

  it("refuse more than 64 MB in all", () => {
    const { run, write } = workspace();
    truncateSync(write("big.json", ""), 64 * 2 ** 20);
    write("a.json", forkOf([{ to: "end" }], { include: ["big.json"] }));
    expect(run(["play", "a.json"], "", small)).toMatchObject({ status: 1, stderr: expect.stringContaining("64 MB") });
  });

  it("allow exactly 200,000 locations", () => {
    const { run, write } = workspace();
    expect(run(["play", write("a.json", around(`${stop},${many(199_999)}`)), "--json"], "", small).status).toBe(0);
  });
});
