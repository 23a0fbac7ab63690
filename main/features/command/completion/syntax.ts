// What Git says of a command's words, and the little that it cannot be asked.
import { lookUp } from '../../../../shared/util/look-up'
import { memoJson } from '../../../../shared/util/memo'
import type { CommandSyntax, OptionHelp } from '../../../git/help/options'
import type { Reader } from '../../../engine/reads'
import { PROGRAMS } from './programs'

const SYNTAXES_KEPT = 60

const wordsOf = (text: string) => text.trim().split(/\s+/)

/** What follows an option's `=` says what its value is, as in `--to=path`. */
const optionsOf = (text: string): OptionHelp[] =>
  (text.match(/\S+/g) ?? []).map((word) => {
    const [name = '', value] = word.split('=')
    return value === undefined ? { flag: name } : { flag: `${name}=`, value: value || 'value' }
  })

export const GLOBAL_OPTIONS = optionsOf(`
  --version --help --no-pager --literal-pathspecs --glob-pathspecs --noglob-pathspecs --icase-pathspecs
  --no-optional-locks --no-replace-objects`)

/** Git parses the options that choose and format commits by hand, so it has no list of them. */
const LOG_OPTIONS = optionsOf(`
  --oneline --graph --all --branches --tags --remotes --author= --committer= --grep= --since= --until= --max-count=
  --skip= --merges --no-merges --first-parent --follow --reverse --topo-order --date-order --pretty --format= --date=
  --abbrev-commit --left-right --cherry-pick --ancestry-path --show-signature --walk-reflogs --no-walk`)
const LIKE_LOG = ['log', 'show', 'shortlog', 'whatchanged', 'reflog', 'rev-list', 'stash list']
const LIKE_DIFF = ['log', 'show', 'whatchanged', 'range-diff', 'stash show']
const DIFF_ONLY = optionsOf('--cached --staged --merge-base --no-index')

/** These are scripts in some or all versions of Git, or list no subcommands. */
const UNLISTED_SUBCOMMANDS = new Map<string, string[]>([
  ['bisect', wordsOf('start good bad new old skip reset log replay run terms visualize')],
  ['rerere', wordsOf('status diff remaining forget clear gc')],
  ...Object.entries(PROGRAMS).map(([name, subcommands]) => [name, Object.keys(subcommands)] as const),
])

/** Gives the syntax of a command, or of one of its subcommands. It is empty if Git cannot be asked. */
export function syntaxLookup(reader: () => Promise<Reader>) {
  const ask = memoJson(
    async ([name, subcommand]: string[]) => (await reader()).commandSyntax(name!, subcommand),
    SYNTAXES_KEPT,
  )
  return async (words: string[]): Promise<CommandSyntax> => {
    const name = words.join(' ')
    const [own, diff] = await Promise.all([ask(words), LIKE_DIFF.includes(name) ? ask(['diff']) : null])
    return {
      subcommands: UNLISTED_SUBCOMMANDS.get(name) ?? own?.subcommands ?? [],
      options: [
        ...(LIKE_LOG.includes(name) ? LOG_OPTIONS : name === 'diff' ? DIFF_ONLY : []),
        ...(own?.options ?? optionsOf(lookUp(lookUp(PROGRAMS, words[0]!) ?? {}, words[1] ?? '') ?? '')),
        ...(name === 'submodule' ? optionsOf('--quiet --cached') : []),
        ...(diff?.options ?? []),
      ],
    }
  }
}
