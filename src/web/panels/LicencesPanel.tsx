import { useTranslator } from "../../hooks/index.js";
import { ELEMENT_IDS } from "../page-data.js";
import { Panel } from "./Panel.js";

export function LicencesPanel({ onClose }: { onClose(): void }) {
  const t = useTranslator();
  return (
    <Panel title={t("web.licences")} onClose={onClose}>
      <pre className="licences" lang="en" dir="ltr">
        {document.getElementById(ELEMENT_IDS.licences)!.textContent}
      </pre>
    </Panel>
  );
}
