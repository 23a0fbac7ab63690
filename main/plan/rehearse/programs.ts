// The config can name a file of the working tree by a relative path: a merge driver, a filter, a list of rules.
import { positionsIn } from '../../../shared/pathspec/match-element'
import { asBytes } from '../../../shared/util/bytes'
import { folderOf } from '../../../shared/util/paths'
import type { Config, Setting } from '../../formats/config/config'
import type { CopiedPaths } from './copied-paths'
import type { NamedFiles } from './named-files'

const CONVERTS_OR_MERGES = /^(filter\..*\.(clean|smudge|process)|merge\..*\.driver)$/s
const OTHER_PROGRAM = /^(diff\..*\.textconv|trailer\..*\.(cmd|command)|core\.sshcommand|credential\.(.*\.)?helper)$/s
const FILE =
  /^(core\.(excludes|attributes)file|diff\.orderfile|commit\.template|mailmap\.file|gpg\.ssh\.(allowedsigners|revocation)file)$/
/** A script often loads others from its own folder. */
const MAX_FILES_BESIDE_PROGRAM = 200

const isOwnProgram = ({ key, value }: Setting) =>
  CONVERTS_OR_MERGES.test(key) && !/^(git-lfs .*|true|false|cat|)$/.test(value ?? '')

/** Whether a checkout or a merge may start a program that needs files of the working tree. */
export const runsOwnPrograms = (config: Config): boolean => config.settings.some(isOwnProgram)

/**
 * Whether a shell or an interpreter has said that a file is not there. Git's own lines start with their kind. With a
 * folder on the PATH that it may not read, a shell says "Permission denied" of a program that it cannot find.
 */
export const lacksProgram = (output: string): boolean =>
  /^(?!fatal: |warning: |error: (?!cannot run))(.*(: not found|: Permission denied|command not found|No such file|[Cc]annot (open|find module)|No module named))/m.test(
    output,
  )

export async function copyFilesNamedByConfig(copied: CopiedPaths, named: NamedFiles): Promise<void> {
  const { state } = copied
  const { settings } = await state.config()
  const top = asBytes('')
  if (settings.some(isOwnProgram)) named.readsGitFolder = true
  await named.add(
    settings.flatMap(({ key, value }) => (value && FILE.test(key) ? value : [])),
    top,
  )
  const lines = settings.filter((setting) => isOwnProgram(setting) || OTHER_PROGRAM.test(setting.key))
  // A word may be quoted, or follow something that stands for the root, as in `$PWD/tools/merge.sh`.
  const words = lines.flatMap(({ value }) => [
    ...(value?.split(/[\s'"`;|&<>()=!]+/) ?? []).flatMap((word) => [word, word.replace(/^(\$\{?\w+\}?)?\//, '')]),
    ...[...(value?.matchAll(/"([^"]+)"|'([^']+)'/g) ?? [])].map(([, double, single]) => double ?? single!),
  ])
  const paths = await named.add(words, top)
  const found = await state.inspect(paths)
  for (const folder of new Set(paths.filter((_, at) => found[at]).map(folderOf))) {
    const range = state.table.startingWith(folder)
    if (folder !== '' && range.to - range.from <= MAX_FILES_BESIDE_PROGRAM)
      await copied.add(state.table.pathsAt(positionsIn(range)))
  }
}
