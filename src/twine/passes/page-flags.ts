import { FALSE } from "../ast/expression.js";
import { type LinkNode, set } from "../ast/node.js";
import type { Context } from "../context.js";

export type PageFlags = ReturnType<typeof pageFlags>;

/** The variables that keep the state of one page. Those that nothing reads are removed later. */
export function pageFlags(context: Context) {
  const names = new Map<string, string>();
  let offers = 0;
  return {
    /** The variable for a fact such as "hidden ?door". */
    of(fact: string): string {
      const name = names.get(fact) ?? context.newTemp("value");
      names.set(fact, name);
      return name;
    },
    /** The assignments that make every fact false. */
    clear: () => [...names.values()].map((name) => set(name, FALSE)),
    /** The link, with a variable that is true while it is on the page. */
    flagged: (link: LinkNode): LinkNode => ({ ...link, flag: link.flag ?? `#offer_${++offers}` }),
  };
}
