import { use } from "react";
import { useTranslator } from "../../hooks/index.js";
import { Button } from "../components/Button.js";
import { PreferencesContext, TEXT_SIZES, THEMES } from "../use-preferences.js";

export function Settings() {
  const t = useTranslator();
  const { theme, textSize, shortcuts, change } = use(PreferencesContext);
  const sizeButton = (step: -1 | 1) => {
    const size = TEXT_SIZES[TEXT_SIZES.indexOf(textSize) + step];
    return (
      <Button kind="outlined" aria-disabled={!size} onClick={() => size && change({ textSize: size })}>
        {t(step < 0 ? "web.smaller" : "web.larger")}
      </Button>
    );
  };
  return (
    <div className="settings">
      <fieldset>
        <legend className="label">{t("web.textSize")}</legend>
        <div className="options">
          {sizeButton(-1)}
          <output>{new Intl.NumberFormat([t.language, "en"], { style: "percent" }).format(textSize / 100)}</output>
          {sizeButton(1)}
        </div>
      </fieldset>
      <fieldset>
        <legend className="label">{t("web.theme")}</legend>
        <div className="options">
          {THEMES.map((option) => (
            <Button
              key={option}
              kind="outlined"
              aria-pressed={option === theme}
              onClick={() => change({ theme: option })}
            >
              {t(`web.theme${option}`)}
            </Button>
          ))}
        </div>
      </fieldset>
      <label className="switch">
        <input type="checkbox" checked={shortcuts} onChange={() => change({ shortcuts: !shortcuts })} />
        {t("web.shortcuts")}
      </label>
    </div>
  );
}
