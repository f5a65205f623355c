import type english from "./catalogs/en.js";
import type { PLACEHOLDERS, Placeholder } from "./placeholders.js";

// Messages as data. This file loads no catalogue and no library, so any layer can use it.

export type MessageKey = keyof typeof english;

/** The messages of one language. */
export type Catalog = Record<MessageKey, string>;

/** Something to tell the player, not yet put into a language. */
export interface Message {
  key: MessageKey;
  values?: Record<string, number | Wording | readonly Wording[]> | undefined;
}

/** A message, or text that is the same in every language, such as a name or an author's diagnostic. */
export type Wording = Message | string;

type ValueOfType<Type> = Type extends readonly (infer Option)[]
  ? Option
  : Type extends "number"
    ? number
    : Type extends "text"
      ? Wording
      : readonly Wording[];

type PlaceholdersOf<Key extends MessageKey> = {
  [Name in Placeholder]: (typeof english)[Key] extends `${string}{${Name}${"}" | ","}${string}` ? Name : never;
}[Placeholder];

/** The arguments that follow a key: the values of the placeholders in its English text, if it has any. */
export type ValuesFor<Key extends MessageKey> = [PlaceholdersOf<Key>] extends [never]
  ? []
  : [values: { [Name in PlaceholdersOf<Key>]: ValueOfType<(typeof PLACEHOLDERS)[Name]> }];

/** The keys of the messages that have no placeholders. */
export type PlainKey = { [Key in MessageKey]: [PlaceholdersOf<Key>] extends [never] ? Key : never }[MessageKey];

export function message<Key extends MessageKey>(key: Key, ...[values]: ValuesFor<Key>): Message {
  return values ? { key, values: values as Message["values"] } : { key };
}
