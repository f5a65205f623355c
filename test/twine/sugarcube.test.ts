import { describe, expect, test } from "vitest";
import { sugarCube } from "./support.js";

describe("code", () => {
  test.each([
    ["<<if $n gte 3 and $s isnot 'up'>>yes<<else>>no<</if>>", "yes"],
    ["<<if !$on || $n === 2>>no<<elseif $n neq 2>>yes<</if>>", "yes"],
    ["<<if $n eq 1>>no<<elseif $n>>yes<<endif>>", "yes"],
    ['<<switch $s>><<case "up" "left">>yes<<default>>no<</switch>>', "yes"],
    ["<<switch $never>><<case undefined>>yes<<default>>no<</switch>>", "yes"],
    ['<<if tags(passage()).includes("dark")>>no<<else>>yes<</if>>', "yes"],
    ["<<set $n++; $n *= 2, $n -= 1>><<print $n>>", "7"],
    ["<<set $a to $b to 4>><<= $a + $b>>", "8"],
    ['<<= "Turn " + $s + " " + ($n + 1)>>', "Turn left 4"],
    ['<<= $on ? "lit" : "dark">>', "lit"],
    ["<<set $gold to $gold || 10>>$gold", "10"],
    ["<<= Math.floor($n / 2)>> <<= Math.clamp($n, 5, 9)>>", "1 5"],
    ["<<if ndef $x>><<set $x to 0>><</if>><<if def $x>>set<</if>><<unset $x>><<if def $x>>still<</if>>", "set"],
    ['<<set $pc to {name: "Io", hp: 2}>><<set $pc.hp += 1>>$pc.name has $pc["hp"].', "Io has 3."],
    [
      '<<set $bag to []>><<run $bag.push("a", "b"); $bag.delete("a")>><<= $bag.includes("b")>> <<= $bag.includes("a")>>',
      "true false",
    ],
    ["<<set $mixed to 5>><<set $mixed to $n > 1>>$mixed", "1"],
    ["<<silently>>hidden <<set $n to 1>><</silently>>$n", "1"],
    ["<<nobr>>a\nb<br>c<</nobr>>", "a b\nc"],
    ["<<set $and to 1, $true to 2>>$and $true", "1 2"],
    ['<<if $s is "a >> b">>no<</if>>yes', "yes"],
    ["<<set $note to \"a ''loud'' $s\">>$note", "a **loud** left"],
    ["/* a */ /% b %/ @@color:red;red@@ __under__ $$5 _plain", "red under $5 _plain"],
    ["<<set $a to 1 /* one */>><<set $o to {\n k: 2, // two\n}>>$a $o.k", "1 2"],
    ["<<set $z to 0>><<if $z == null or $z is undefined>>no<<elseif typeof $q is 'undefined'>>yes<</if>>", "yes"],
    ["<<set $a to $n++>>$a $n", "3 4"],
    ["<<= `Turn $" + "{$s}`>>", "Turn left"],
    ["<<set setup.most to 5>><<if $n lt setup.most>>yes<</if>>", "yes"],
    ["<<script>>State.variables.n += 2;<</script>>$n", "5"],
    ['<<set $bag to ["a"]>><<= $bag.indexOf("a") > -1>> <<= $bag.count("a") is 0>>', "true false"],
    ['<<set $bag to []>><<run $bag.push($s)>><<= $bag.includes("left")>>', "true"],
    ["<<set $o to {a: 1}>><<set $c to clone($o)>>$c.a", "1"],
    ["<<set $o to {a: 1}>><<set $o to {}>><<if def $o and not $o.a>>empty<</if>>", "empty"],
    ['<<widget "up">><<set $n++>>was _args[0]<</widget>><<up $n>>', "was 3"],
    ['<<widget "say" container>>_args[0]: _contents<</widget>><<say "Io">>Turn $s.<</say>>', "Io: Turn left."],
    ['<<widget "w">><<if def _args[1]>>two<<else>>one<</if>><</widget>><<w 1>> <<w 1 0>>', "one two"],
    ['<<set $bag to ["a"]>><<= $bag.includesAny("b", "a")>> <<= $bag.includesAny("b", "c")>>', "true false"],
    ['<<set $seen to new Set(["a"])>><<run $seen.clear()>><<= $seen.has("a")>>', "false"],
    ['<<set $days to ["Mon", "Tue"]>><<= $days.first()>> <<= $days.last()>>', "Mon Tue"],
    ['<<set $a to ["x"]>><<set $b to $a.concat(["y"]), $c to [...$a, "z"]>>$b.length $c.length', "2 2"],
    ["<<set $o to {length: 7}>>$o.length", "7"],
    ["<<= $n.clamp(5, 9)>> <<= State.passage>> <<= State.turns>>", "5 Start 1"],
    ["<<if $never === undefined>>unset<</if>><<if $never === null>> null<</if>>", "unset"],
    ['<<widget "pick">><<= _args[$n - 2]>><</widget>><<pick "a" "b">>', "b"],
    ["<title>a</title>b <noscript>c</noscript>", "b"],
    ['"""<<set $n to 1>>"""', "<<set $n to 1>>"],
  ])("%s reads %j", (source, words) => {
    const page = sugarCube({ StoryInit: '<<set $n to 3>><<set $s = "left">><<set $on to true>>', Start: source });
    expect([page.text, page.logic]).toEqual([[words], []]);
  });

  test("a widget is written in place, with its arguments", () => {
    const page = sugarCube({
      "Widgets [widget]": '<<widget "hurt">><<set $hp -= _args[0]>>Ouch, $hp.<</widget>>',
      Start: "<<set $hp to 9>><<hurt 2>> <<hurt 3>>",
    });
    expect([page.text, page.logic]).toEqual([["Ouch, 7. Ouch, 4."], []]);
  });

  test("special passages run around every passage, and name the author", () => {
    const page = sugarCube({
      StoryAuthor: "A. Writer",
      StoryInit: "<<set $turn to 0>>",
      PassageReady: "unseen <<set $turn += 1>>",
      PassageFooter: "Turn $turn",
      Start: '<<include "Bit">>\n[[Start]]',
      Bit: "Here",
    });
    expect(page.click("Start").text).toEqual(["Here", "Turn 2"]);
    expect(page.document.author).toBe("A. Writer");
  });

  test("visited counts the present visit", () => {
    const page = sugarCube({ Start: '<<= visited()>> <<if visited("B")>>seen<</if>>\n[[B]]', B: "[[Start]]" });
    expect([page.text, page.click("B", "Start").text]).toEqual([["1"], ["2 seen"]]);
  });
});

describe("links", () => {
  test.each([
    "[[Go->End][$n = 2]]",
    "[[Go|End][$n to 1; $n += 1;]]",
    "[[End<-Go][$n to 2]]",
    '<<link"Go" "End">><<set $n to 2>>unseen<</link>>',
    "<<button [[Go|End]]>><<set $n to 2>><</button>>",
    '<<link "Go">><<goto "End">><<set $n to 2>><</link>>',
    '<<link "Go" "Start">><<set $n to 2>><<goto [[End]]>><</link>>',
    '<<set $to to "End">>[[Go|$to][$n to 2]]',
    '<<link "Go">><<script>>variables().n = 2; Engine.play("End")<</script>><</link>>',
    '<<set $to to "End", $n to 2>><a @data-passage="$to">Go</a>',
    '<a data-passage="End" data-setter="$n to 2">Go</a>',
  ])("%s sets the variable and leads on", (source) => {
    const page = sugarCube({ Start: source, End: "n is $n" });
    expect([page.click("Go").text, page.logic]).toEqual([["n is 2"], []]);
  });

  test("a captured variable keeps its value for the click", () => {
    const page = sugarCube({
      "Widgets [widget]":
        '<<widget "pick">><<set _t to _args[0]>><<capture _t>>[[_t|End][$got to _t]]<</capture>><</widget>>',
      Start: '<<pick "oar">> <<pick "net">>',
      End: "$got",
    });
    expect(page.click("oar").text).toEqual(["oar"]);
  });

  test("a label may hold brackets", () => {
    expect(sugarCube("[[[Lie] Yes->Start]]").labels).toEqual(["[Lie] Yes"]);
  });

  test("a text box keeps its default if nothing is typed, and leads on", () => {
    const page = sugarCube({ Start: '<<textbox "$name" "Io" "End">>', End: "<<ending>> <<$name>>" });
    expect([page.click("Type name").text, page.logic]).toEqual([["Io"], ["<<ending>>"]]);
  });

  test("replacing an element closes the links that were in it", () => {
    const page = sugarCube('<div id="q"><<button "Ask">><<replace "#q">>No. [[Start]]<</replace>><</button>></div>');
    expect([page.click("Ask").text, page.labels]).toEqual([["No. Start"], ["Start"]]);
  });
});
