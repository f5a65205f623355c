import { describe, expect, test } from "vitest";
import { textIn } from "../../src/engine/events.js";
import { played } from "../support/adventures.js";
import { workspace } from "../support/cli.js";
import { blocks, page } from "../support/docs.js";

const PAGE = "docs/recipes.md";
const recipes = new Map(blocks(PAGE, "json").map((text) => [JSON.parse(text).title, text]));

/** Plays a route through a recipe, and returns the scene where it stops, with all the text told on the way. */
async function play(title, route) {
  const game = await played(recipes.get(title), route);
  const { ways, ...scene } = game.fork();
  const story = textIn(game.history.flatMap(({ events }) => events)).join("\n");
  return { ...scene, story, labels: ways.map(({ label }) => label) };
}

test("the page holds nine recipes in under 300 lines", () => {
  expect(recipes.size).toBe(9);
  expect(page(PAGE).split("\n").length).toBeLessThan(300);
});

test.each([...recipes])("%s passes check --strict", (_, text) => {
  const { run, write } = workspace();
  const { status, stdout } = run(["check", "--strict", write("try.json", text)]);
  expect(stdout).toContain("Proved");
  expect(status).toBe(0);
});

describe("each recipe does what it says", () => {
  test("a typed name and pronouns", async () => {
    const story = async (route) => (await play("The new keeper", route)).story;
    expect(await story("1=Zo%C3%AB,1")).toContain("This is Zoë, and she looks frozen. Get her indoors.");
    expect(await story("1=Ade,2")).toContain("This is Ade, and he looks frozen. Get him indoors.");
    expect(await story("1,3")).toContain("This is Robin, and they look frozen. Get them indoors.");
  });

  test("percentage stats and a stats page", async () => {
    const { location, story } = await play("The by-election", "3,1,3");
    expect(location).toBe("doorstep");
    expect(story).toMatch(/Charm 50%\nHonesty 50%.*Charm 70%\nHonesty 35%/s);
    expect(await play("The by-election", "1,3,1")).toMatchObject({ location: "elected", vars: { charm: 76 } });
    expect(await play("The by-election", "1,2")).toMatchObject({ location: "forgotten" });
  });

  test("a shop", async () => {
    const shop = (route) => play("Last shop before the pass", route);
    expect(await shop("1,2")).toMatchObject({
      vars: { coins: 1 },
      items: ["boots", "rope"],
      labels: ["Start up the pass"],
    });
    expect((await shop("1,2,4")).location).toBe("summit");
    expect((await shop("3,4")).story).toContain("You wait for rescue, with cake.");
  });

  test("take and drop, with a carrying limit", async () => {
    expect(await play("Spring tide", "2,3")).toMatchObject({
      near: ["fiddle"],
      labels: ["Attic", "Put down the cat", "Put down the cheese"],
    });
    expect(await play("Spring tide", "2,3,1,5")).toMatchObject({ location: "attic", near: ["cat"], items: ["cheese"] });
    expect((await play("Spring tide", "2,3,1,5,6,1,4,1,7")).location).toBe("dry");
  });

  test("one fight, used from three places", async () => {
    const after = async (route) => (await play("Geese", route)).location;
    expect(await after("1:4")).toBe("green");
    expect(await after("1:4,1,1:3")).toBe("fight");
    expect(await after("1:4,1,1:3,1:1")).toBe("pond");
    expect(await after("1:4,1,1:4,1:fail,1:4")).toBe("door");
    expect(await after("1:1,1:1,1:1,1:1,1,1:1,1:1,1:1,1:1,1:fail,1:1")).toBe("routed");
  });

  test("a random table", async () => {
    expect(await play("Three casts", "1:5,1:6,1:10")).toMatchObject({
      location: "supper",
      vars: { fish: 4 },
      story: expect.stringContaining("Weed.\nA dab.\nThree mackerel!"),
    });
    expect((await play("Three casts", "1:1,1:9,1:2")).location).toBe("toast");
  });

  test("a clock", async () => {
    const { location, story } = await play("The last train", "1,1,1,2,1");
    expect(location).toBe("aboard");
    expect(story).toContain("Too hot.\nNearly right.\nPerfect.\nA whistle blows.\nThe clock says 11:58.");
    expect((await play("The last train", "1,1,1,1,2")).location).toBe("midnight");
  });

  test("a wandering character", async () => {
    const aunt = (route) => play("Finding Aunt Ida", route);
    expect((await aunt("4:2")).labels).not.toContain("Hand Ida her spectacles");
    expect((await aunt("4:1")).story).toContain("Aunt Ida is here");
    expect((await aunt("4:1,4:1")).vars).toEqual({ ida: "study" });
    expect((await aunt("4:1,1:1,2")).location).toBe("thanks");
  });

  test("a password", async () => {
    expect((await play("The back room", "1=cat,1=A%20RIV%C3%88R")).location).toBe("inside");
    expect((await play("The back room", "1=cat,1,1=sea")).location).toBe("rain");
  });
});
