// Runs inside the story's page, before the story format does. It defines `window.player`, which the tests drive.
// biome-ignore-all lint/performance/useDomNodeTextContent: only the text that is rendered may be compared.
(() => {
  const CONTROLS =
    "tw-link, .enchantment-link, .enchantment-mouseover, tw-enchantment.link, a[data-passage], .link-internal, a.macro-cycle, " +
    "area[data-passage], button, select, input, textarea";
  const FRAME = 50;

  // Seeded dice, so that a walk can be repeated.
  let seed = 1 + Number(location.search.slice(1)) * 2654435;
  Math.random = () => {
    seed = (seed * 16807) % 2147483647;
    return seed / 2147483647;
  };

  // A clock that moves only when the test lets time pass.
  const timers = new Map();
  const began = Date.now();
  let [now, lastId] = [0, 0];
  const schedule = (callback, delay, repeats) => {
    timers.set(++lastId, { callback, delay: Number(delay) || 0, due: now + (Number(delay) || 0), repeats });
    return lastId;
  };
  window.setTimeout = (callback, delay, ...args) => schedule(() => callback(...args), delay, false);
  window.setInterval = (callback, delay) => schedule(callback, delay, true);
  window.requestAnimationFrame = (callback) => schedule(() => callback(now), FRAME, false);
  window.clearTimeout = window.clearInterval = window.cancelAnimationFrame = (id) => timers.delete(id);
  performance.now = () => now;
  Date.now = () => began + now;
  for (const storage of [sessionStorage, localStorage]) storage.clear();

  let dialogText = "";
  window.alert = (message) => {
    dialogText += `${message}\n`;
  };
  window.confirm = () => true;
  window.prompt = () => window.player.answer;

  const passage = () =>
    [...document.querySelectorAll("tw-passage, #passages .passage")].findLast(
      (element) => !element.closest(".transition-out, .passage-out"),
    );

  function type(field, answer) {
    field.value = answer;
    for (const name of ["input", "change"]) field.dispatchEvent(new Event(name, { bubbles: true }));
  }

  /** Reads and closes a Harlowe dialog that has no choice to offer. */
  function answerDialog() {
    const dialog = [...document.querySelectorAll("tw-dialog")].find((each) => !each.answered);
    const [field, buttons] = [
      dialog?.querySelector("input"),
      dialog?.querySelectorAll(":is(tw-dialog-links, tw-align) tw-link"),
    ];
    if (!dialog || (!field && buttons.length !== 1)) return;
    dialog.answered = true;
    if (field) type(field, window.player.answer);
    else dialogText += `${dialog.innerText.replace(/\S+\s*$/, "")}\n`;
    buttons[0].click();
  }

  /** Whether a control only holds another with the same words. */
  const isWrapper = (control) =>
    [...control.querySelectorAll(CONTROLS)].some((inner) => inner.textContent.trim() === control.textContent.trim());

  function actionsOf(control) {
    if (control.options) return [...control.options].map((option) => [option.text, () => type(control, option.value)]);
    if (control.matches("textarea, input:not([type=radio], [type=checkbox], [type=button])")) {
      const enter = new KeyboardEvent("keypress", { key: "Enter", keyCode: 13, which: 13, bubbles: true });
      return [[null, () => [type(control, window.player.answer), control.dispatchEvent(enter)]]];
    }
    const label = (control.labels?.[0] ?? control).innerText.trim();
    return [[label, () => [control.dispatchEvent(new MouseEvent("mouseover", { bubbles: true })), control.click()]]];
  }

  let [actions, clickedOn, pages] = [[], undefined, 0];
  window.player = {
    answer: "",

    /** Lets time pass, then describes the page. A text box has the label `null`. */
    async look(milliseconds) {
      for (const end = now + milliseconds; now < end; now += FRAME) {
        for (const [id, timer] of [...timers]) {
          if (timer.due > now || !timers.has(id)) continue;
          if (timer.repeats) timer.due = now + timer.delay;
          else timers.delete(id);
          await Promise.resolve().then(timer.callback).catch(console.error);
        }
        answerDialog();
      }
      for (const animation of document.getAnimations()) animation.cancel();
      const page = passage();
      if (!page) return undefined;
      const errors = [...page.querySelectorAll("tw-error, .error-view .error")].map((e) => e.firstChild?.textContent);
      for (const part of page.querySelectorAll("tw-sidebar, tw-error, .error-view")) {
        part.style.setProperty("display", "none", "important");
      }
      const dialog = document.querySelector("tw-dialog");
      actions = [...(dialog ?? page).querySelectorAll(CONTROLS)]
        .filter((control) => !control.disabled && !isWrapper(control))
        .filter((control) => control.checkVisibility() || control.matches("area"))
        .flatMap(actionsOf);
      const text = `${dialogText}${page.innerText}\n${page.contains(dialog) ? "" : (dialog?.innerText ?? "")}`;
      page.number ??= ++pages;
      const labels = actions.map(([label]) => label);
      return { text, dialogText, labels, errors, pageNumber: page.number, isSamePage: page === clickedOn };
    },

    /** With `option`, the control is a cycling link, and is clicked until it shows that. */
    async act(index, option) {
      [clickedOn, dialogText] = [passage(), ""];
      if (option === undefined) return actions[index]?.[1]();
      for (let clicks = 0; clicks < 50 && actions[index]?.[0] !== option; clicks++) {
        actions[index]?.[1]();
        await this.look(100);
      }
    },
  };
})();
