import type { Game } from "../../engine/game.js";
import { useTranslator } from "../../hooks/index.js";
import { describeSkills } from "../../session/messages.js";
import { actingPartyFirst, companyOf, packNames } from "../../session/status.js";
import { MapDrawing } from "../map/MapDrawing.js";
import { MarkIcon } from "../map/marks.js";
import { Gauges } from "./Gauges.js";

/** What stands beside the story on a wide screen: the map, the gauges, and the party with its pack. */
export function Margin({ game }: { game: Game }) {
  const t = useTranslator();
  const parties = actingPartyFirst(game);
  const company = companyOf(parties[0]!);
  const carried = [...parties[0]!.items.map(({ name }) => name), ...packNames(game)];
  return (
    <>
      <MapDrawing game={game} whole={game.status === "ending"} />
      <Gauges game={game} />
      {parties.length > 1 && (
        <>
          <p className="label">{t("party.parties")}</p>
          <ul className="rows">
            {parties.map(({ party, location, acting }) => (
              <li key={party.id}>
                <span className={acting ? "acting" : undefined}>
                  <MarkIcon mark={acting ? "acting" : party.index + 1} /> {party.name}
                </span>{" "}
                <span className="muted">{location.name}</span>
              </li>
            ))}
          </ul>
        </>
      )}
      {company.length > 0 && (
        <>
          <p className="label">{t("party.company")}</p>
          {company.some((member) => describeSkills(member, t)) ? (
            <ul className="rows">
              {company.map((member) => (
                <li key={member.id}>
                  <span>{member.name}</span> <span className="muted">{describeSkills(member, t)}</span>
                </li>
              ))}
            </ul>
          ) : (
            <RunInList names={company.map(({ name }) => name)} />
          )}
        </>
      )}
      {carried.length > 0 && (
        <>
          <p className="label">{t("party.carrying")}</p>
          <RunInList names={carried} />
        </>
      )}
    </>
  );
}

function RunInList({ names }: { names: string[] }) {
  const t = useTranslator();
  return (
    <ul className="run-in">
      {[...names.entries()].map(([at, name]) => (
        <li key={at}>
          <bdi>{name}</bdi>
          {at < names.length - 1 && t("separator.item")}
        </li>
      ))}
    </ul>
  );
}
