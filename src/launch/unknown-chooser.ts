import { UserError } from "../adventure/user-error.js";

/** A `--chooser` names a party or a chooser that does not exist. */
export class UnknownChooserError extends UserError {}
