import { call, type Expr, variable } from "../ast/expression.js";
import { type AstNode, DIALOG, goto, link, paragraph, print, set, styled, text, when } from "../ast/node.js";
import { runs, unclicked, writesIn } from "../ast/query.js";
import type { Context } from "../context.js";
import { javascriptExpression } from "./javascript-expression.js";

const isCosmetic = ({ source }: Expr) =>
  /^(?:UIBar|console|SimpleAudio|[cC]onfig\.(?:history|saves|ui))\./.test(source);

/** Converts code that is run for its side effects: assignments, jumps, alerts, and conditions around those. */
export function statements(code: Expr, context: Context, macro: string): AstNode[] {
  const convert = (parts: Expr[]) => parts.flatMap((part) => statements(part, context, macro));
  if (code.is(";", "afterwards")) return convert(code.args);
  if (code.is("?", "and")) return when(code.first, convert(code.args.slice(1, 2)), convert(code.args.slice(2, 3)));
  if (code.is("goto") && code.args.length > 0) return [goto(code.first)];
  if (code.is("alert") && code.args.length > 0) return dialogText([print(code.first)], context, "alert()");
  const cause = code.is("=") ? code.first : code;
  return assign(code) ?? context.report(`${macro} ${cause.source}`.trim(), isCosmetic(cause) ? "style" : "logic");
}

/** The code as an assignment to a variable, or to an element with a computed key, which is named `owner.?`. */
export function assign({ op, first: target, second: value }: Expr): AstNode[] | undefined {
  const { name } = target.unwrap("index");
  if (op !== "=" || !name) return undefined;
  return [target.name ? set(name, value) : set(`${name}.?`, call("store", target, value))];
}

export function parseSetter(source: string, context: Context, macro: string): AstNode[] {
  return source.trim() ? statements(javascriptExpression(source), context, macro) : [];
}

/** A script is converted whole or not at all, since part of one could do anything. */
export function parseScript(source: string, context: Context, macro: string): AstNode[] {
  if (!source.replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm, "").trim()) return [];
  const code = javascriptExpression(source, (word) => (word === "setup" ? variable(word) : undefined));
  const hasLostLogic = code.parts().some((part) => part.is("unknown") && !isCosmetic(part));
  return hasLostLogic ? context.report(macro) : statements(code, context, macro);
}

/** The text of a dialog is printed as a paragraph, even by a link that prints nothing else. */
export function dialogText(words: AstNode[], { report }: Context, construct: string): AstNode[] {
  const body = paragraph(styled("dialog", words));
  return report(construct, "style", [{ kind: "change", name: DIALOG, clears: false, body }]);
}

/** There is no clock: delayed text and links are there at once; a delayed jump or replacement waits for the player. */
export function timed(body: AstNode[], { report }: Context, macro: string, repeats = false): AstNode[] {
  const waits = runs(body, "goto") || unclicked(body, "change").some(({ clears }) => clears);
  const isLogic = writesIn(body).some((it) => it[0] !== "#") || runs(body, "include") || (repeats && runs(body, "if"));
  report(macro, isLogic ? "logic" : waits ? "detail" : "style");
  return waits ? [link([text("Continue")], body, { once: true, detached: true })] : body;
}
