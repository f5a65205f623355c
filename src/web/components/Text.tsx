// biome-ignore-all lint/suspicious/noArrayIndexKey: these lists hold no state, and are never reordered.
import { Fragment } from "react";
import { parseMarkup } from "../../adventure/markup.js";

/** An author's text, with its italic and bold. */
export function Prose({ text }: { text: string }) {
  return parseMarkup(text).map(({ text, italic, bold }, at) => {
    const inner = italic ? <em>{text}</em> : text;
    return bold ? <strong key={at}>{inner}</strong> : <Fragment key={at}>{inner}</Fragment>;
  });
}

export function Paragraphs({ texts }: { texts: readonly string[] }) {
  return texts.map((text, at) => (
    <p key={at}>
      <Prose text={text} />
    </p>
  ));
}

/** Text in which each sign stays on the left of its number. Hebrew around it would otherwise turn "-1" into "1-". */
export function WithSigns({ text }: { text: string }) {
  return text.split(/(?<![\p{L}\p{N}])([+-]\d+(?:[.,]\d+)*)/u).map((part, at) =>
    at % 2 === 0 ? (
      part
    ) : (
      <span key={at} dir="ltr">
        {part}
      </span>
    ),
  );
}

/** Short phrases with dots between them. Each keeps its own direction, as an English one must in a Hebrew page. */
export function Facts({ parts }: { parts: readonly (string | false | undefined)[] }) {
  return parts.filter(Boolean).map((part, at, all) => (
    <Fragment key={at}>
      {at > 0 && " "}
      <span className="fact">
        <bdi>{part}</bdi>
        {at < all.length - 1 && "\u00a0·"}
      </span>
    </Fragment>
  ));
}
