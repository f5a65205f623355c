import type { Game } from "../../engine/game.js";
import { itemsNear } from "../../engine/view.js";
import { useTranslator } from "../../hooks/index.js";
import { describeSkills } from "../../session/messages.js";
import { actingPartyFirst, type DescribedEntity, packNames } from "../../session/status.js";
import { Gauges } from "../components/Gauges.js";
import { Facts, Paragraphs } from "../components/Text.js";
import { Panel } from "./Panel.js";

export function PartyPanel({ game, onClose }: { game: Game; onClose(): void }) {
  const t = useTranslator();
  const parties = actingPartyFirst(game);
  const near = itemsNear(game.adventure, game.slots).map(({ name }) => name);
  const Label = parties.length > 1 ? "h4" : "h3";
  const list = (title: string, things: DescribedEntity[], names: string[] = [], ifEmpty?: string) =>
    (things.length + names.length > 0 || ifEmpty) && (
      <>
        <Label className="label">{title}</Label>
        <ul className="things">
          {things.map((thing) => (
            <li key={thing.id}>
              <strong>{thing.name}</strong> <span className="skills">{describeSkills(thing, t)}</span>
              <Paragraphs texts={thing.description} />
            </li>
          ))}
          {[...names.entries()].map(([at, name]) => (
            <li key={at}>
              <strong>
                <bdi>{name}</bdi>
              </strong>
            </li>
          ))}
          {things.length + names.length === 0 && <li className="muted">{ifEmpty}</li>}
        </ul>
      </>
    );
  return (
    <Panel title={t("party.title")} closeKey="i" onClose={onClose}>
      <Gauges game={game} />
      {parties.map(({ party, location, acting, members, items }) => {
        const pack = acting ? packNames(game) : [];
        return (
          <section key={party.id} className="party">
            {parties.length > 1 && (
              <h3>
                <span className={acting ? "acting" : undefined}>{party.name}</span>{" "}
                <span className="small muted">
                  <Facts parts={[location.name, t(acting ? "party.acting" : "party.waiting")]} />
                </span>
              </h3>
            )}
            {list(t("party.company"), members)}
            {list(t("party.carrying"), items, pack, t("party.nothing"))}
            {acting && list(t("party.lyingHere"), [], near)}
          </section>
        );
      })}
    </Panel>
  );
}
