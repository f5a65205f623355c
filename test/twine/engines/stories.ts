// Small stories for the real engines, by the first cell of the row of docs/twine.md that they stand for. A story is the
// source of its start, or its passages by header. Every story has a passage "End", and may link to "On".

type Story = string | Record<string, string>;
type Stories = Record<string, { Harlowe?: Story | Story[]; SugarCube?: Story | Story[] }>;

const both = (story: Story) => ({ Harlowe: story, SugarCube: story });

/** These play the same, and lose no logic. */
export const CARRIED: Stories = {
  "a passage": both({ Start: "A quay.\n\nGulls. [[Côte d'Or]]", "Côte d'Or": "Vines. [[End]]" }),
  "a link": {
    Harlowe: "Take the [[path->End]], or [[End<-wait]].\n\n[[Sing|End]]\n[[End]]]",
    SugarCube: [
      { Start: "[[Pay->On][$n = 2]] [[On<-Beg][$n to 1; $n -= 1]] [[[Sing|End]]]", On: "You have $n." },
      '[[>>>|End]] <<link "!!!" "End">><</link>> [[#|End]] [[<b>x</b> &amp; $y|End]]',
      '<<set $sign to "<i>Exit</i>">>[[$sign|End]] <!-- or [[Start]]',
    ],
  },
  "a computed target": {
    Harlowe: {
      Start: '(set: $side to "Port", $deck to 1)[[Climb->$side ladder]]',
      "Port ladder":
        '(set: $from to "Start")(set: $deck to it + 1)[[Down->$from]] (link-goto: "Up", "Deck " + (str: $deck))',
      "Deck 2": "Wind. [[End]]",
      $from: "A stub.",
    },
    SugarCube: {
      Start:
        '<<set $to to "End", $n to 1>>[[Stub|$to]] [[Up|"Deck " + $n]] <<link "Late" `"Deck " + $n`>><<set $n to 2>><</link>>',
      $to: "The passage wins. [[End]]",
      "Deck 1": "Wind.",
    },
  },
  "no link, or none showing": {
    Harlowe: [
      "(set: $key to false)Shut.(if: $key)[ [[End]]]",
      { "Foot [footer]": '(link: "Look")[Grey.]', Start: "[[End]]" },
    ],
    SugarCube: "<<set $key to false>>Shut.<<if $key>> [[End]]<</if>>",
  },
  "a page that only offers to start again": {
    Harlowe: { Start: "[[Sail->On]]", On: "[[Land]] [[End]]", Land: "You made it. [[Play again->Start]]" },
    SugarCube: {
      Start: "[[Row|On][$dry to true]] [[Swim|On][$dry to false]]",
      On: "<<if $dry>>Land. [[End]]<<else>>Cramp. [[Restart|Start]]<</if>>",
    },
  },
  "the tag `ending`, `win` or `loss`": both({ Start: "[[Land]]", "Land [win]": "Dry at last. [[Credits->End]]" }),
  "bold, italics, headings, lists": {
    Harlowe:
      "## Tides\n''High'' and //low//, **neap** and *spring*.\n* one\n* two\n\n`[[no link]]` &amp; <b>more</b>&nbsp too",
    SugarCube:
      '!! Tides\n\'\'High\'\' and //low//.\n* one\n* two\n\n"""[[no link]]""" &amp; <b>more</b> /* unseen */ {{{ open',
  },
  assign: {
    Harlowe: [
      "(set: $a to 1, $b to 2)(put: $a + $b into $c)(move: $c into $d)$a $b $c $d (set: $a to it * 7 - 1)$a",
      "(set: $a to +1)$a (set: $a to +$a)$a",
      "(set: $a to 1, $b to 2)(set: $a to $b, $b to $a)$a $b (set: $a to 5, $b to $a + 1)$a $b",
    ],
    SugarCube: [
      "<<set $a to 1, $b = 2>><<run $a += $b; $b++>>$a $b <<unset $b>>$b <<set $g to $g || 10>>$g",
      "<<set $n to 1;;>><<run if ($n > 0) { $m = 2 } else { $m = 3 }>>$m <<run $n && ($m = 5)>>$m",
      "<<set $t to 0>><<silently>><<print $t += 1>><</silently>><<if $t is 1>>[[Ride|End]]<<else>>[[Walk|End]]<</if>> <<= $t++>> $t",
    ],
  },
  decide: {
    Harlowe: [
      '(set: $n to it + 1)It is (if: $n is 1)[dawn](else-if: $n < 3)[noon](else:)[dusk], and (unless: $n is 2)[not ]warm. (cond: $n > 2, "Late", "Early")\n[[Wait->Start]] [[End]]',
      "(if: (random: 1, 2) is 1)[Heads.] So, (else:)[tails.] [[Start]] [[End]]",
      "{(if: false)[=Dawn.} Dusk. {(if: true)[=Night.} (hidden:)[[End]]",
      "(set: $n to it + 1){(if: $n is 1)[Dawn.]}\n{(else:)[Dusk.]}\n[[Wait->Start]] [[End]]",
      '(set: $dial to "1")(if: $dial is 1)[The safe opens.](else:)[The safe stays shut.]',
      "(if: true)[A]{(if: false)[B]}(else:)[C] (if: false)[D] {(if: true)[E]} (else-if: true)[F]",
      '(if: false)[A] {(text-style: "bold")[B]} (else:)[C] (if: true)[D] <div id="k">(if: false)[E]</div> (else:)[F]',
      "(if: true)[A] {B (else:)[C]} D (else:)[E] (if: true)[F] [(if: false)[G]] (else:)[H]",
      '(if: false)[A] door (click: "door")[B] (else:)[C] (if: true)[D] (hidden:)[E] (else:)[F]',
    ],
    SugarCube: [
      '<<if ndef $n>><<set $n to 0>><</if>><<set $n++>>It is <<if $n eq 1>>dawn<<elseif $n lt 3>>noon<<else>>dusk<</if>>. <<switch $n>><<case 1 2>>Low<<default>>High<</switch>> <<= $n > 2 ? "late" : "early">>\n[[Wait|Start]] [[End]]',
      '<<set $dial to "1">><<if $dial is 1>>strict<</if>> <<if $dial == 1>>loose<</if>>',
    ],
  },
  "unset variables": {
    Harlowe: '$n (if: $s is 0)[unset](set: $s to "x")(if: $b is false)[no](set: $b to false)\n[[Start]] [[End]]',
    SugarCube:
      "<<set $stamps += 1>><<if $stamps gte 1>>Post<<else>>Keep<</if>> $n <<if $n is 0>>zero<</if>><<set $n to 0>>\n[[Start]] [[End]]",
  },
  print: {
    Harlowe: [
      '(set: $who to "Ann", $n to 2)(print: $who + " has " + (str: $n * 2)). $who\'s (uppercase: $who) (print: "[[Go->End]]")',
      "(set: $lit to true, $wet to false, $n to 2)A $lit lamp, (print: $lit). $wet [Rain.] $lit [Light.] $n [oars] [[End]]",
    ],
    SugarCube:
      '<<set $who to "Ann", $n to 2>><<= $who + " has " + $n * 2>>. <<- $who.toUpperCase()>> <<- "<em>">> <<print "[[Go " + $n + "|End]]">>',
  },
  arithmetic: {
    Harlowe:
      "(set: $n to it - 7)(floor: $n / 2) (ceil: $n / 2) (round: $n / 4) (abs: $n) (max: $n, -9) (if: $n / 2 < -3)[under]\n[[Start]] [[End]]",
    SugarCube: {
      StoryInit: "<<set $n to 9>>",
      Start:
        "<<set $n -= 7>><<= Math.floor($n / 2)>> <<= Math.round($n * 0.3)>> <<= $n % 4>> <<= Math.clamp($n, -8, 0)>>\n[[Start]] [[End]]",
    },
  },
  jump: {
    Harlowe: [
      '(set: $n to it + 1)(if: $n > 1)[(go-to: "Far")](set: $n to it + 10)Near $n. [[On]]',
      '(set: $n to 1)Near. (if: $n > 1)(go-to: "Far")',
    ].map((On) => ({ Start: "[[On]]", On, Far: "Far $n." })),
    SugarCube: {
      Start: "<<set $n to 0>>[[On]]",
      On: '<<set $n++>><<if $n > 1>><<goto "Far">><</if>><<set $n += 10>>Near $n. <<link "Again">><<run Engine.play("On")>><</link>>',
      Far: "Far $n.",
    },
  },
  "go back": {
    Harlowe: [
      {
        Start: "Quay. [[Bag]] [[Hall]]",
        Hall: "Hall. [[Bag]] [[End]]",
        Bag: '(link-goto: "Back", (history:)\'s last)',
      },
      {
        Start: "Quay. [[Note]] [[Hall]]",
        Hall: "(set: $n to it + 1)Hall $n. [[Note]] [[End]]",
        Note: '(link-undo: "Back")',
      },
    ],
    SugarCube: [
      { Start: "Quay. [[Map]] [[Hall]]", Hall: "Hall. [[Map]] [[End]]", Map: "[[Turn|Map]] <<return>>" },
      {
        StoryInit: "<<set $n to 0>>",
        Start: "Quay $n. [[Map]] [[Hall][$n++]]",
        Hall: "Hall $n. [[Map]] [[Start][$n++]] [[End]]",
        Map: "Roads. <<back>>",
      },
      { Start: "Quay. [[Hall]] [[Attic]]", Hall: "Hall. [[Attic]] [[End]] <<back>>", Attic: "Dust. <<back>>" },
    ],
  },
  links: {
    Harlowe: [
      'A (link: "box")[It holds a [[map->End]].] (link-repeat: "bell")[(set: $n to it + 1)Ding $n.] (link-reveal: "cat")[ purrs] (link-reveal-goto: "Pay", "Start")[(set: $n to 9)]',
      'A pin and a [cup]<cup|. (click: "pin")[Sharp.](click: ?cup)[Gold. (link-goto: "Leave", "End")]',
      '(link: "One")[First. (link: "Two")[Second. [[End]]]]',
    ],
    SugarCube: [
      '<<set $n to 0>><<linkreplace "box">>It holds a [[map|On]].<</linkreplace>> <<linkappend "cat">> purrs<<set $n++>><</linkappend>> <<button "Pay" "On">><<set $n to 9>><</button>> <a data-passage="On" data-setter="$n to 4">Beg</a>',
    ].map((Start) => ({ Start, On: "You have $n. [[Start]] [[End]]" })),
  },
  inputs: {
    Harlowe: [
      '(dropdown: bind $hat, "cap", "hood")',
      '(cycling-link: bind $hat, "cap", "hood", "fez")',
      '(checkbox: bind $hat, "Hat")',
    ].map((input) => ({ Start: `${input}\n[[On]]`, On: "(print: $hat) [[Start]] [[End]]" })),
    SugarCube: [
      '<<listbox "$hat">><<option "Warm" "hood">><<option "Light" "cap">><</listbox>>',
      '<<cycle "$hat">><<option "cap">><<option "hood">><</cycle>>',
      '<label><<radiobutton "$hat" "cap" checked>> Light</label>\n<label><<radiobutton "$hat" "hood">> Warm</label>',
      '<<radiobutton "$hat" "cap" checked>> Light\n<<radiobutton "$hat" "hood">> Warm',
      '<label><<checkbox "$hat" "cap" "hood">> It rains</label>',
      '<label><<checkbox "$hat" "cap" "hood">> It rains /* [[End]] */</label>',
    ].map((input) => ({ Start: `${input}\n[[On]]`, On: "$hat [[Start]] [[End]]" })),
  },
  "typed answers": {
    Harlowe: [
      {
        Start: 'Halt. (set: $name to (prompt: "Who?", "Sam"))Hello $name. [[I am $name->On]]',
        On: '(if: $name is "Io")[Enter.](else:)[Go away.]',
      },
      { Start: '(input-box: bind $name, "X", 1, "Sam")\n[[On]]', On: "Hello $name. [[Start]] [[End]]" },
    ],
    SugarCube: [
      {
        Start: '<<textbox "$name" "Sam" "On">> [[On]]',
        On: 'Hello $name. <<if $name.trim().toLowerCase() is "io">>Enter.<</if>> [[Start]] [[End]]',
      },
      {
        Start: '<<textbox "$name" "Sam" "On">>',
        On: '<<set _word to $name.toLowerCase()>><<if _word is "io">>Enter.<<else>>Go away.<</if>> [[Start]] [[End]]',
      },
    ],
  },
  include: {
    Harlowe: {
      "Purse [startup]": '(set: $gold to 3, $bit to "Bit")You have $gold.',
      Start: '(display: "Bit") and (display: $bit)',
      Bit: "(set: $gold to it + 1)$gold",
    },
    SugarCube: {
      StoryInit: "<<set $hp to 9>>",
      "Widgets [widget]":
        '<<widget "hurt">><<set $hp -= $args[0], _t to $args[0]>>Ouch $hp. <<capture _t>>[[_t|On][$got to _t]]<</capture>><</widget>>',
      Start: '<<include "Bit">> <<hurt 2>> <<hurt 3>>',
      Bit: "Thorns.",
      On: "$got [[Start]] [[End]]",
    },
  },
  scripts: {
    SugarCube: {
      "Code [script]": "Config.history.controls = false;\nState.variables.gold = 3;\nsetup.fare = 2;",
      Start: '<<script>>console.log("paid"); State.variables.gold -= setup.fare;<</script>>$gold left. [[End]]',
    },
  },
  "headers and footers": {
    Harlowe: {
      "Top [header]": "Above\n",
      "Foot [footer]": '\n(unless: (passage:)\'s name is "Bag")[[[Bag]]]',
      Start: " Quay. [[Hall]] ",
      Hall: "Hall. [[Start]] [[End]] (link: 'Sleep')[Zzz.]",
      Bag: '(link-goto: "Back", (history:)\'s last)',
    },
    SugarCube: {
      StoryInit: "<<set $turn to 0>>",
      PassageReady: "unseen <<set $turn++>>",
      PassageFooter: "<br>Turn $turn [[Rest|Hall]]",
      Start: "Quay. [[Yard]]",
      Yard: "Yard. [[Hall]]",
      Hall: "Hall. [[Yard]] [[Cellar]]",
      Cellar: "Cellar. [[Yard]]",
    },
  },
  history: {
    Harlowe: {
      Start:
        'Visit (print: visits), turn (print: turns). (if: (history:) contains "Start")[Again.] (if: (visited: "On"))[Seen.] (count: (history:), "On")\n[[On]] [[Start]]',
      On: '(if: visits is 2)[(go-to: "Start")]From (print: (history:)\'s last), (print: visits). [[Start]] (if: visits > 3)[[[End]]]',
    },
    SugarCube: {
      Start:
        'Visit <<= visited()>>, turn <<= turns()>>. <<if hasVisited("On")>>Seen <<= visited("On")>>.<</if>>\n[[On]] [[Start]]',
      On: "From <<= previous()>>. <<if visited() is 1>>New.<</if>> [[Start]] <<if visited() > 3>>[[End]]<</if>>",
    },
  },
  "parts of a page": {
    Harlowe: [
      '|a>[Old [[End]]] |b)[Here: [[New->End]]] (link: "Swap")[(replace: ?a)[Gone.] (show: ?b)]',
      '|a>[(set: $n to it + 1)Seen $n.] |b)[(set: $n to it + 1)Now $n.] (link-repeat: "Show")[ Done. (show: ?a, ?b)] (link: "Count")[$n]',
      '(if: visits > 1)[|a>[Old.] |b)[Late. [[End]]]] (link: "Swap")[Done. (replace: ?a)[New.](show: ?b)] [[Start]]',
      '|a>[(set: $n to it + 1)Round $n.] |b)[Unseen.] (link-repeat: "Again")[ Done. (rerun: ?a, ?b)] (link-show: "Show", ?b)',
      '|a)[Old.] |b>[Here [[End]]] (link: "Swap")[(replace: ?a)[New.] (hide: ?b)] (link: "Show")[Done. (show: ?b)]',
      "|a>[Knock] |b>[Quiet.] (click: ?a)[(replace: ?b)[|c>[A step. [[End]]]] (replace: ?a)[|d>[Call]]] (click: ?d)[(replace: ?c)[Gone.]]",
      '|a>[Box |b>[lid.]] (link: "Fill")[(append: ?b)[ [[End]]]] (link: "Burn")[(replace: ?a)[Ash.]] [[Start]]',
      '(if: visits > 0)[A door.] (click: "door")[(set: $n to it + 1)Knock $n.] (link: "Look")[The same door.] [[End]]',
      'A rug. (click: "rug")[Red.] |a>[Lift the rug] (click-replace: ?a)[Dust.] [[End]]',
      '|a>[Old.] (if: visits is 1)[(set: $name to (prompt: "Who?", ""))] (link: "Swap")[(replace: ?a)[[[End]]]] [[Start]]',
      '(hook: "gate")[The gate] is open. (enchant: ?gate, (text-colour: red)) (click-goto: ?gate, "End")',
      '|a>[One]|b>[two] (link: "Swap")[(replace: ?b)[three](replace: ?a)[Four ]]',
    ],
    SugarCube:
      '<div id="q"><<button "Ask">><<replace "#q">>No. [[End]]<</replace>><<append "#r">>More.<</append>><</button>></div><div id="r"></div>',
  },
  records: {
    Harlowe:
      '(set: $cat to (dm: "lives", 9, "name", "Io"))(set: $kit to $cat, $key to "lives")(set: $kit\'s lives to it - 1)(print: $cat\'s name) (print: $kit\'s lives) (print: $cat\'s ($key))',
    SugarCube:
      '<<set $cat to {lives: 9, name: "Io"}, $key to "lives">><<set $kit to clone($cat)>><<set $kit[$key]-->>$cat.name $kit.lives $cat.lives',
  },
  "arrays and sets": {
    Harlowe: {
      "Setup [startup]": '(set: $bag to (a:), $seen to (ds:), $days to (a: "Mon", "Tue", "Wed"))',
      Start:
        '(set: $n to it % 3 + 1)(print: $days\'s ($n)) (print: $days\'s last) (print: $bag\'s length) (print: $seen\'s length) (if: $bag contains "oar")[Oar.]\n(link-reveal-goto: "Take", "Start")[(set: $bag to it + (a: "oar"), $seen to it + (ds: "oar"))] (link-reveal-goto: "Drop", "Start")[(set: $bag to it - (a: "oar"))] (if: $n > 5)[[[End]]]',
    },
    SugarCube: {
      StoryInit: '<<set $bag to [], $seen to new Set(), $days to ["Mon", "Tue"], $n to 0>>',
      Start:
        '<<set $n to 1 - $n>>$days[$n] $bag.length $seen.size <<if $bag.includes("oar")>>Oar.<</if>> <<if $seen.has("oar")>>Seen.<</if>>\n[[Take|Start][$bag.push("oar"); $seen.add("oar")]] [[Drop|Start][$bag.delete("oar")]] <<if $n > 5>>[[End]]<</if>>',
    },
  },
  loops: {
    Harlowe: "(for: each _n where _n > 1, ...(range: 1, 4))[(set: $sum to it + _n)_n ]make $sum",
    SugarCube: {
      Start:
        '<<set $all to ["oar", "net"]>><<for _i to 0; _i lt 3; _i++>>_i <</for>><<for _i, _it range $all>><<capture _it>>[[_it|On][$got to _it]] <</capture>><</for>><<for _k to 0; _k lt $all.length; _k++>> $all[_k]<</for>>',
      On: "$got [[Start]] [[End]]",
    },
  },
  chance: {
    Harlowe:
      '(set: $r to (random: 1, 6))A (either: "red", "blue") die: $r. (if: $r > 3)[[[High->Start]]](else:)[[[Low->Start]]] (link: "Leap")[(go-to: (either: "Start", "End"))]',
    SugarCube:
      '<<set $r to random(1, 6)>>A <<= either("red", "blue")>> die: $r. <<if Math.random() < 0.5>>[[High|Start]]<<else>>[[Low|Start]]<</if>> <<link "Leap">><<goto `either("Start", "End")`>><</link>>',
  },
};

/** These have a loss that matches `listed`. If `differs`, the comparison must notice. */
export const LOST: Record<string, Stories[string] & { listed: RegExp; differs: boolean }> = {
  "a broken link": { ...both("[[Go->Nowhere]]"), listed: /broken link/, differs: true },
  "spaces around a target in Harlowe": { Harlowe: "[[Open it -> End]]", listed: /dead in Harlowe/, differs: true },
  "a label that SugarCube works out": { SugarCube: "[[2 + 2|End]]", listed: /arithmetic/, differs: true },
  "code that is an error in Twine": {
    Harlowe: [
      "(set: $n to 0)(if: $n)[Some.]",
      "(set: $lit to true)(if: $lit > 0)[Some.](else:)[None.]",
      "(set: $lit to true)(set: $n to $lit + 1)$n",
      "(set: $a to 4, $b to 2)(if: $a > 3 and $b < 3 or 0)[Yes.](else:)[No.]",
      "(set: $a to 1)(if: ($a is 4) or 1)[Yes.](else:)[No.]",
      '(if: "a" < "b")[Yes.](else:)[No.]',
      "(set: $n to 1)(set: $n += 2)$n",
      "A step (note: it is wet).",
      "(set: $n to 1)(if: $n == 2)[Two.]",
      "(set: $n to 1)(if: $n is 1)[(set: _side to 2)]_side",
      '(if: visits is 2)(link: "Knock")[Nobody.]',
      "[[Pay|End][$n to 2]]",
      "[[->End]]",
      '(link: "Go")[[End]]',
      "(after: 1s)[[End]]",
      '(transition: "dissolve")(link-goto: "Go", "End")',
      '(text-colour: red)(link: "Go")[Gone.]',
      '(set: $bag to (a: "oar", "net"))(print: $bag.join(" "))',
      '(set: $cat to (dm: "lives", 9))(print: $cat\'s name)',
      '(set: $bag to it + (a: "oar"))(print: $bag\'s length)',
    ],
    SugarCube: [
      "<<if visited() is 2>>Again.<<else if visited() is 1>>New.<</if>>",
      '<<link "Go" "End">>',
      "See http://a.example/b<br>[[End]]",
      "With love <3 [[Go->End]]",
      '<<link "Go", "End">><</link>>',
      "<<set $n to 1> <<set $m to 2>>$m",
      "<<set $cat.lives to 9>>$cat.lives",
      "<<if $cat.isFed>>Purr.<<else>>Hiss.<</if>>",
      '<<run $bag.push("oar")>><<if $bag.includes("oar")>>Row.<</if>>',
    ],
    listed: /an error in|never|not closed|takes for/,
    differs: true,
  },
  "a tag with no `>`, in Harlowe": { Harlowe: 'A <img src="x.png"\ndoor.', listed: /never closed/, differs: false },
  "a link back from the first page": { SugarCube: "[[Back|previous()]] [[End]]", listed: /first page/, differs: true },
  "a jump from a page with a dialog": {
    Harlowe: 'Unseen. (if: visits is 2)[(alert: "Again?")] (if: visits is 1)[(go-to: "End")]',
    listed: /with a dialog/,
    differs: true,
  },
  "a tag whose quotes do not pair": {
    Harlowe: '{<img src="http://a/b.png"width:">} A door.',
    listed: /not pair/,
    differs: true,
  },
  "a click or a change with several targets, in Harlowe": {
    Harlowe: [
      "|a>[Rope] |b>[Oar] (click: ?a + ?b)[Taken.]",
      '(set: $word to "Rope")Rope (click: $word)[Taken.]',
      '|a>[Rope] |b>[[[End]]] (link: "Burn")[(replace: ?a, ?b)[Ash.]]',
      '|a>[Rope] |b>[Oar] (click-goto: ?a + ?b, "End")',
      '|a)[Rope] |b)[Oar] (link: "Look")[Here: (show: ?a + ?b)]',
      "|a>[Rope] |a>[Oar] (click: ?a)[Taken.]",
      'Knock knock knock. (click-append: "knock")[(set: $n to it + 1) $n]',
    ],
    listed: /or several|more than once/,
    differs: true,
  },
  "`(show:)` after `(hide:)`": {
    Harlowe:
      '|a>[(set: $n to it + 1)$n] (link: "Hide")[(hide: ?a) (link: "Show")[(show: ?a)]] (link-repeat: "Count")[ $n]',
    listed: /runs \?a again/,
    differs: true,
  },
  "a change to an element that may not be on the page": {
    SugarCube: '<<if $lit>><span id="a">Old.</span><</if>> <<link "Swap">><<replace "#a">>New.<</replace>><</link>>',
    listed: /fails if that is not on the page/,
    differs: true,
  },
  "an end tag that closes nothing, in SugarCube": {
    SugarCube: "A door.</br>A step.",
    listed: /closes nothing/,
    differs: true,
  },
  "an `(else:)` with no hook before it": {
    Harlowe: [
      "(if: true)[[End]](else:)[[Start]]",
      "(if: false)[A](text-colour: red)[[End]](else:)[C]",
      '(if: true)(link-goto: "Go", "End") or [[End]] (else:)[C]',
    ],
    listed: /an \(else:\)/,
    differs: true,
  },
  "an element that looks like a link and has no target": {
    Harlowe: "A <tw-link>door</tw-link>. [[End]]",
    SugarCube: [
      'A <a class="link-internal">door</a>. [[End]]',
      'A <span class="red link-internal">door</span>. [[End]]',
    ],
    listed: /link with no target/,
    differs: true,
  },
  "a link that does nothing": {
    Harlowe: ['(link: "Run")[] [[End]]', '(link: "Run")[\n] [[End]]', '(link: "Run")[(set: _far to 1)] [[End]]'],
    SugarCube: [
      '<<link "Run">>Unseen.<</link>> [[End]]',
      { PassageFooter: '<<link "Run">><</link>>', Start: "[[End]]" },
    ],
    listed: /does nothing/,
    differs: true,
  },
  "a value that may be unset, used as a string": {
    Harlowe: [
      '(print: "x" + $u)',
      '(set: $s to "x" + $u)$s',
      "(print: (upperfirst: $u))",
      '(if: $u contains "k")[Yes.](else:)[No.]',
      '(link-goto: $u, "End")',
    ].map((use) => `${use} (set: $u to "k") [[Start]] [[End]]`),
    SugarCube: [
      '<<= "x" + $u>>',
      '<<- "x" + $u>>',
      '<<set $s to "x" + $u>>$s',
      '<<set $u to null>><<= "x" + $u>>',
      '<<= "x" + ($u + 1)>>',
      '<<link $u "End">><</link>>',
      '<<link `"Go " + $u` "End">><</link>>',
      '<<if visited() > 1>><<set $u to "k">><</if>><<= $u.toUpperCase()>> [[Start]] [[End]]',
    ],
    listed: /used as a string/,
    differs: true,
  },
  "a link within a label": {
    Harlowe: ['(link: "Take the [[End]]")[Taken.]', "|a>[[[End]]] (mouseover-replace: ?a)[Too slow.]"],
    listed: /within the label|which is a link itself/,
    differs: true,
  },
  "a footer's link between pages that only an undo leaves": {
    SugarCube: { PassageFooter: "[[Help]]", Start: "[[End]]", Help: "Click. <<back>>" },
    listed: /left by an undo/,
    differs: true,
  },
  "other JavaScript, custom macros, other loops": {
    Harlowe: "(set: $twice to (macro: num-type _n, [(output-data: _n * 2)]))($twice: 4)",
    SugarCube: [
      "<<set $n to [3, 4].reduce((a, b) => a + b)>>$n",
      "<<for _i to 1; _i lt 9; _i *= 2>>_i <</for>>",
      '<<set $bag to ["oar"]>><<set $gone to $bag.delete("oar")>>$gone.length',
    ],
    listed: /macro|twice|reduce|delete|<<for>>/,
    differs: true,
  },
  "saving, loading and restarting": { Harlowe: '(link: "Quit")[(restart:)] [[End]]', listed: /restart/, differs: true },
  "other uses of a typed answer": {
    SugarCube: { Start: '<<textbox "$name" "Sam" "On">>', On: "<<if $name.length < 9>>Short.<</if>>" },
    listed: /typed answer|length/,
    differs: true,
  },
  timers: {
    Harlowe: 'Wait.(after: 1s)[ More.](after: 9s)[(go-to: "End")]',
    SugarCube: 'Wait.<<timed 1s>> More.<</timed>><<timed 9s>><<goto "End">><</timed>>',
    listed: /after|timed/,
    differs: false,
  },
  "an undo that takes an assignment back": {
    SugarCube: ["<<back>>", "<<back [[Up|Start]]>>"].map((back) => ({
      StoryInit: "<<set $n to 0>>",
      Start: "$n [[Pit]] <<if $n > 9>>[[End]]<</if>>",
      Pit: `<<set $n++>>${back}`,
    })),
    listed: /back/,
    differs: true,
  },
  "JavaScript's conversions between types": {
    SugarCube: [
      '<<set $name to "">><<if $name == 0>>Nobody.<</if>>',
      "<<set $n to 2, $m to 3>><<= $n || $m>>",
      "<<set $n to 2>><<set $m to $n || true>>$m",
    ],
    listed: /empty string|choice between values/,
    differs: true,
  },
  "a link in start-up code, or a jump in `StoryInit`": {
    Harlowe: { "Setup [startup]": "[[End]]", Start: "A door." },
    SugarCube: { StoryInit: '<<goto "End">>', Start: "A door. [[End]]" },
    listed: /before the story starts/,
    differs: true,
  },
  fractions: { Harlowe: "(set: $n to it + 9)(set: $n to it / 2)$n", listed: /fraction/, differs: true },
  "a remainder of division by 0": {
    Harlowe: "(set: $n to 0)(print: 7 % $n)",
    SugarCube: "<<set $n to 0>><<= 7 % $n>>",
    listed: /may be 0/,
    differs: true,
  },
  "joining or searching strings with many values": {
    Harlowe: '(if: visits is 1)[(set: $s to "")](set: $s to it + "ha")$s [[Start]] (if: visits > 20)[[[End]]]',
    listed: /joining strings/,
    differs: true,
  },
  "the order of an array that grows or shrinks": {
    SugarCube: '<<set $bag to ["oar", "net"]>><<run $bag.delete("oar"); $bag.push("oar", "net")>><<= $bag.join(" ")>>',
    listed: /order/,
    differs: true,
  },
  "a list of over 200 items": {
    SugarCube: `<<set $n to either(${Array.from({ length: 3000 }, (_, n) => n + 1)})>>$n`,
    listed: /over 200 items/,
    differs: true,
  },
  "two names for one object": {
    SugarCube: "<<set $a to {k: 1}, $b to $a>><<set $b.k++>>$a.k",
    listed: /one object/,
    differs: true,
  },
  "elements hidden with CSS": {
    Harlowe: 'A <span style="display: none">[[End]]</span> door.',
    SugarCube: ['A <span style="display: none">[[End]]</span> door.', "A @@display: none;[[End]]@@ door."],
    listed: /hiding/,
    differs: true,
  },
  "pictures, sound, CSS, colours, web links": {
    ...both('A <img src="x.png"> <a href="x.html">door</a>.'),
    listed: /img/,
    differs: false,
  },
  "the sidebar": { SugarCube: { StoryMenu: "[[End]]", Start: "A door." }, listed: /special passage/, differs: false },
};
