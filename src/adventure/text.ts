import { compileTemplate } from "./compile-template.js";
import { compileCondition, compileExpectation } from "./expression/compile.js";
import { childPath, type SourcePath } from "./locate.js";
import type { Expression, Text, TextBranch } from "./model.js";
import { allocateVaryCounter } from "./named-slots.js";
import type { TextDocument } from "./schema.js";
import type { Scope } from "./scope.js";
import { checkForm, type DeepPartial } from "./validate.js";

type Document = DeepPartial<TextDocument> | undefined;

export const NO_TEXT: Text = [];

const FORMS = { first: [], vary: ["order"], if: ["expect", "text", "else"], expect: ["text"] };

export function compileText(document: Document, where: SourcePath, scope: Scope): Text {
  if (document === undefined) return NO_TEXT;
  if (typeof document === "string") return [compileTemplate(document, where, scope)];
  if (Array.isArray(document))
    return document.flatMap((part, index) => compileText(part, childPath(where, index), scope));
  checkForm(document, FORMS, where, scope.diagnostics);
  if (document.vary) {
    const wordings = document.vary.map((wording, index) =>
      compileText(wording, childPath(where, "vary", index), scope),
    );
    const counter = allocateVaryCounter(document.vary, where, scope);
    return [{ kind: "vary", order: document.order ?? "cycle", wordings, counter, path: where.path.join() }];
  }
  if (document.first) {
    const branches = document.first.map((it, index) =>
      compileBranch(it ?? {}, childPath(where, "first", index), scope),
    );
    return [{ kind: "first", branches }];
  }
  if (document.if === undefined) return compileExpected(document, where, scope);
  const branches = [compileBranch(document, where, scope)];
  if (document.else !== undefined) {
    const otherwise = childPath(where, "else");
    branches.push(addBranch(undefined, compileText(document.else, otherwise, scope), otherwise, scope));
  }
  return [{ kind: "first", branches }];
}

interface Paragraph {
  if?: string | undefined;
  expect?: string | undefined;
  text?: Document;
}

function compileBranch(document: Paragraph, where: SourcePath, scope: Scope): TextBranch {
  return addBranch(compileCondition(document.if, where, scope), compileExpected(document, where, scope), where, scope);
}

function addBranch(condition: Expression | undefined, text: Text, where: SourcePath, scope: Scope): TextBranch {
  const branch = { index: scope.textBranches.length, condition, text, where };
  scope.textBranches.push(branch);
  return branch;
}

/** The `text` of a paragraph, under its `expect` if it has one. */
function compileExpected(document: Paragraph, where: SourcePath, scope: Scope): Text {
  const expectation = compileExpectation(document.expect, childPath(where, "expect"), scope);
  const text = compileText(document.text, childPath(where, "text"), scope);
  return expectation ? [{ kind: "expect", expectation, text }] : text;
}
