// Which settings a command may bring with it, and still be read or rehearsed without consent. Any other might name a
// program or a place, in this Git or a later one.
import { whenItRuns } from '../../../trust/settings'
import { isNoEditor } from '../../../plan/parse/command'

const PLAIN_SECTIONS =
  /^(add|advice|am|apply|author|blame|checkout|clean|color|column|committer|feature|fetch|format|gc|grep|i18n|index|log|notes|pack|pager|push|rebase|rerere|revert|stash|status|tag|user|versionsort)\./
const PLAIN_KEYS = new RegExp(
  `^(${[
    'core\\.(abbrev|autocrlf|checkstat|commentchar|commentstring|compression|eol|filemode|ignorecase|logallrefupdates|longpaths|pager|precomposeunicode|quotepath|safecrlf|symlinks|trustctime|warnambiguousrefs|whitespace)',
    'commit\\.(cleanup|gpgsign|status|verbose)',
    'diff\\.(algorithm|colormoved(ws)?|context|(src|dst|no|mnemonic)prefix|ignoresubmodules|indentheuristic|interhunkcontext|relative|renamelimit|renames|submodule|wordregex|wserrorhighlight)',
    'merge\\.(autostash|branchdesc|conflictstyle|defaulttoupstream|directoryrenames|ff|log|renamelimit|renames|renormalize|stat|suppressdest|verbosity)',
    'branch\\.(autosetup(merge|rebase)|sort|.*\\.(merge|rebase|description))',
    'pull\\.(ff|rebase)',
    'submodule\\.(recurse|.*\\.ignore)',
    'init\\.defaultbranch',
    'protocol\\.(file\\.allow|version)',
  ].join('|')})$`,
  's',
)
/** The exceptions in the plain sections. */
const NAMES_FILE =
  /^(gc\..*(hook|to)|format\.(outputdirectory|signaturefile)|blame\.ignorerevsfile|fetch\.(bundleuri|fsck\..*))$/

/** `key` is as Git lists it. */
export function isPlainSetting(key: string, value: string | null): boolean {
  if (key === 'core.editor' || key === 'sequence.editor') return isNoEditor(value)
  if (key === 'core.hookspath') return value === '/dev/null'
  return (PLAIN_SECTIONS.test(key) && !NAMES_FILE.test(key)) || PLAIN_KEYS.test(key)
}

const MOVES_REPOSITORY =
  /^(include(if)?\.|extensions\.(?!worktreeconfig$)|core\.(worktree|bare|repositoryformatversion)$|remote\..*\.promisor$)/s

/** Whether merely storing the setting is safe: Pathlight reads the repository right afterwards, with it in force. */
export const isSafeToStore = (key: string, value: string | null): boolean =>
  !MOVES_REPOSITORY.test(key) && whenItRuns(key, value) === null
