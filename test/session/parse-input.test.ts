import { describe, expect, it } from "vitest";
import { parseInput } from "../../src/session/parse-input.js";
import { english } from "../support/english.js";

const ways = [
  { step: 1, label: "Open the *red* door", open: true, direction: "north" },
  { step: 2, label: "Climb the wall", open: false, locked: "No rope", direction: "up" },
  { step: 4, label: "Open the café’s hatch", open: true, direction: "southwest" },
  { step: 5, label: "Look innocent", open: true },
  { step: 6, label: "Head east", open: true },
  { step: 7, label: "山に登る", open: true },
];

describe("typed words", () => {
  it("never take an open way when they fit a locked one as well", () => {
    const door = [
      { step: 1, label: "Open the door", open: false, locked: "Bolted" },
      { step: 2, label: "Do not open the door", open: true },
    ];
    expect(["open door", "open the door", "not"].map((line) => parseInput(line, door, english).kind)).toEqual([
      "unclear",
      "unclear",
      "way",
    ]);
  });

  it("tell labels apart by their punctuation", () => {
    const languages = ["C++", "C#"].map((label, index) => ({ step: index + 1, label, open: true }));
    expect(parseInput("c#", languages, english)).toMatchObject({ way: { step: 2 } });
  });

  it.each([
    ["1", 1],
    [" 2. ", 4],
    ["N", 1],
    ["Go North", 1],
    ["sw", 4],
    ["go south-west", 4],
    ["e", 6],
    ["RED door", 1],
    ["cafes", 4],
    ["open hat", 4],
    ["look inno", 5],
    ["登る", 7],
  ])("%s takes step %i", (line, step) => {
    expect(parseInput(line, ways, english)).toMatchObject({ kind: "way", way: { step } });
  });

  it.each([
    ["LOOK", "look"],
    ["i", "inventory"],
    ["?", "help"],
    ["Quit", "quit"],
  ])("%s is the command %s", (line, command) => {
    expect(parseInput(line, ways, english)).toEqual({ kind: "command", command });
  });

  it.each([
    ["open", "could mean 1 (Open the red door) or 2"],
    ["climb", "No rope"],
    ["u", "No rope"],
    ["west", "No way leads west"],
    ["0", "from 1 to 5"],
    ["6", "from 1 to 5"],
    ["", "from 1 to 5"],
    ["r", "matches no way"],
    ["!!", "matches no way"],
    ["inventroy", 'Did you mean "inventory"'],
  ])("%j gets a helpful line", (line, message) => {
    expect(parseInput(line, ways, english)).toEqual({ kind: "unclear", message: expect.stringContaining(message) });
  });
});
