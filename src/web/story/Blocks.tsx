// biome-ignore-all lint/suspicious/noArrayIndexKey: the blocks of an entry hold no state, and are never reordered.
import { Fragment } from "react";
import { type Block, useTranslator } from "../../hooks/index.js";
import { describeChange, toneOf } from "../../session/messages.js";
import { Icon } from "../components/Icon.js";
import { Prose, WithSigns } from "../components/Text.js";

interface Props {
  blocks: Block[];
  /** The element for the name of a place. */
  heading?: "h2" | "h3";
}

/** A part of the story. */
export function Blocks({ blocks, heading: Heading = "h2" }: Props) {
  const t = useTranslator();
  return blocks.map((block, at) => {
    switch (block.kind) {
      case "text":
        return (
          <p key={at} className="text">
            <Prose text={block.text} />
          </p>
        );
      case "choice":
        return (
          <p key={at} className="choice">
            <Prose text={block.text} /> {block.answer && <bdi className="answer">{block.answer}</bdi>}
          </p>
        );
      case "heading":
        return (
          (block.name.trim() || block.party) && (
            <Heading key={at} className="place">
              <span>{block.name}</span> {block.party && <span className="place-party">{block.party}</span>}
            </Heading>
          )
        );
      default:
        return (
          <p key={at} className={block.kind}>
            {block.kind === "roll" && <Icon name="die" />}
            {block.events.map((event, at) => (
              <Fragment key={at}>
                <bdi className={`tone-${toneOf(event)}`}>
                  <WithSigns text={describeChange(event, t)} />
                </bdi>{" "}
              </Fragment>
            ))}
          </p>
        );
    }
  });
}
