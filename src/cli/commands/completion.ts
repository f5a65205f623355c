import yargs from "yargs";
import { printLine } from "../../console/output.js";
import { command } from "../usage.js";

/** The script that yargs has for bash needs version 4, and macOS comes with 3.2. */
const BASH_SCRIPT = `###-begin-wayfork-completions-###
# To install: wayfork completion >> ~/.bashrc (on macOS, ~/.bash_profile)
_wayfork_yargs_completions()
{
    local typed="\${COMP_WORDS[COMP_CWORD]}" suggestion
    COMPREPLY=()
    while IFS= read -r suggestion; do
        case "$suggestion" in
            "") ;;
            "$typed"*) COMPREPLY[\${#COMPREPLY[@]}]="\${suggestion%/}" ;;
        esac
    done <<< "$(SHELL=bash ZSH_NAME= wayfork --get-yargs-completions "\${COMP_WORDS[@]:0:COMP_CWORD}" "$typed" 2>/dev/null)"
    return 0
}
complete -o filenames -o bashdefault -o default -F _wayfork_yargs_completions wayfork
###-end-wayfork-completions-###`;

export const completion = command({
  command: "completion",
  describe: "Print a script for shell completion (bash or zsh)",
  builder: (cli) => cli.example("wayfork completion >> ~/.bashrc", "Complete commands, files and ids with Tab"),
  handler() {
    const { SHELL = "", ZSH_NAME = "" } = process.env;
    if (/zsh|fish/.test(SHELL + ZSH_NAME)) yargs().scriptName("wayfork").showCompletionScript();
    else printLine(BASH_SCRIPT);
  },
});
