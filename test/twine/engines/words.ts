// Compares what a real story format shows with what an import tells. Case, punctuation and spacing do not count.

const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{M}\p{N}])+|[[\]{}$]/gu;

export const wordsOf = (text): string[] => text.normalize("NFKC").toLowerCase().match(WORD) ?? [];
export const labelKey = (label) => wordsOf(label).join("") || label.replace(/\s/g, "");

/** `list` without one occurrence of each item of `removed`. */
export function without(list, removed) {
  const left = [...removed];
  return list.filter((item) => !(left.includes(item) && left.splice(left.indexOf(item), 1)));
}

/** What each list has beyond their longest common subsequence. */
function difference(left, right) {
  const lengths = Array.from({ length: left.length + 1 }, () => new Uint16Array(right.length + 1));
  for (let l = left.length - 1; l >= 0; l--) {
    for (let r = right.length - 1; r >= 0; r--) {
      lengths[l][r] = left[l] === right[r] ? lengths[l + 1][r + 1] + 1 : Math.max(lengths[l + 1][r], lengths[l][r + 1]);
    }
  }
  const [onlyLeft, onlyRight] = [[], []];
  for (let [l, r] = [0, 0]; l < left.length || r < right.length; ) {
    if (left[l] === right[r]) [l, r] = [l + 1, r + 1];
    else if (r === right.length || (l < left.length && lengths[l + 1][r] >= lengths[l][r + 1]))
      onlyLeft.push(left[l++]);
    else onlyRight.push(right[r++]);
  }
  return [onlyLeft, onlyRight];
}

/** A dialog has no place in the text of a page, so on both sides its words are put first. */
function withDialogsFirst(words, dialogText = "") {
  const dialogs = dialogText.split("\n").map((line) => wordsOf(line).join(" "));
  let [found, rest] = ["", ` ${words.join(" ")} `];
  for (const dialog of dialogs.filter(Boolean)) {
    if (rest.includes(` ${dialog} `)) [found, rest] = [`${found} ${dialog}`, rest.replace(` ${dialog} `, " ")];
  }
  return wordsOf(found + rest);
}

/**
 * The words that only the real page has, and those that only the import told. A new page is compared in order. After a
 * click that stays on the page, the import must tell what is new there, and nothing that is not there.
 * The import may leave out the labels of links, and their numbers in a list, since its fork shows those.
 */
export function compareWords(page, before, told) {
  const [real, imported] = [wordsOf(page.text), withDialogsFirst(wordsOf(told), page.dialogText)];
  const labels = wordsOf([...page.labels, ...(page.isSamePage ? before.labels : [])].join(" "));
  let [missing, extra] = page.isSamePage
    ? [without(without(real, wordsOf(before.text)), imported), without(imported, [...real, ...labels])]
    : difference(real, imported);
  // A word that was there before may have been joined to a label that has gone.
  if (page.isSamePage)
    missing = missing.filter(
      (word) =>
        !before.labels.some((label) =>
          wordsOf(before.text).some((old) => label && old !== word && old.replace(labelKey(label), "") === word),
        ),
    );
  const numbers = page.text.match(/^\s*\d+[.)]/gm)?.flatMap(wordsOf) ?? [];
  // A label may repeat words of the text, and a space may be missing between two words.
  const moved = extra.filter((word) => labels.includes(word) && missing.includes(word));
  [missing, extra] = [without(missing, moved), without(extra, moved)];
  if (differOnlyInSpacing(missing, extra, [...labels, ...numbers, ...(page.isSamePage ? wordsOf(before.text) : [])])) {
    return { missing: [], extra: [] };
  }
  return { missing: without(missing, [...labels, ...numbers]), extra };
}

/** Whether the missing words can be put together from the extra ones, all of them, and from `optional` ones. */
function differOnlyInSpacing(missing, extra, optional) {
  const [letters, parts] = [missing.join(""), [...new Set(optional)]];
  const failed = new Set();
  const fits = (at, used) => {
    if (at === letters.length || failed.has(`${at} ${used}`)) return at === letters.length && used === extra.length;
    failed.add(`${at} ${used}`);
    if (used < extra.length && letters.startsWith(extra[used], at) && fits(at + extra[used].length, used + 1))
      return true;
    return parts.some((part) => letters.startsWith(part, at) && fits(at + part.length, used));
  };
  // Some word must really be joined or split, or this would excuse any word that is out of place.
  const isJoined =
    extra.length > 0
      ? without(extra, missing).length > 0
      : without(missing, optional).every((word) => !parts.includes(word));
  return isJoined && letters.length < 2000 && fits(0, 0);
}
