// Which changes to the working tree can change a plan.
import type { GitCommand } from '../../shared/command/command'
import { readInvocation } from '../../shared/command/invocation'
import type { Bytes } from '../../shared/util/bytes'
import { ancestorsOf } from '../../shared/util/paths'
import type { ChangedFile } from '../formats/parse-status'
import type { RepositoryState } from './state'

/** These neither read nor write the working tree. */
const ON_REFS_ALONE = /^(branch|tag|fetch|update-ref|symbolic-ref)$/
/** These look for no untracked files, and read the content only of the files that they write or stage. */
const ON_TRACKED_FILES = /^(switch|checkout|restore|reset|merge|pull|rebase|cherry-pick|revert|commit|stash)$/
const STASHES_UNTRACKED = /^(-\w*[ua]|--(a|i[^d]*$))/
const AFFECTS_OTHER_PATHS = /(^|\/)\.(git\w+|mailmap|lfsconfig)$/i

export const staysOffFiles = (commands: readonly GitCommand[]): boolean =>
  commands.every(({ argv }) => ON_REFS_ALONE.test(readInvocation(argv).name))

function isConfined({ argv }: GitCommand): boolean {
  const { name, args } = readInvocation(argv)
  if (name === 'stash' && args.some((word) => STASHES_UNTRACKED.test(word))) return false
  return ON_REFS_ALONE.test(name) || ON_TRACKED_FILES.test(name)
}

export interface Footprint {
  /** Beyond the paths that they write, the commands depend only on the status of tracked files. */
  isConfined: boolean
  /** Whether the commands write the path, something below it, or a folder above it. */
  reaches: (path: Bytes) => boolean
}

/** `written` is null if any file can decide the result, as it can when Git refuses the commands. */
export function footprintOf(commands: readonly GitCommand[], written: readonly Bytes[] | null): Footprint {
  const [paths, folders] = [new Set(written), new Set(written?.flatMap(ancestorsOf))]
  return {
    isConfined: (written !== null || staysOffFiles(commands)) && commands.every(isConfined),
    reaches: (path) => paths.has(path) || folders.has(path) || ancestorsOf(path).some((folder) => paths.has(folder)),
  }
}

const isAside = (path: Bytes, { isConfined, reaches }: Footprint) =>
  isConfined && !AFFECTS_OTHER_PATHS.test(path) && !reaches(path)

/** Whether the content of a path that the plan looked at can matter. That of an edit which is only carried along cannot. */
export const mayMatter = (state: RepositoryState, path: Bytes, footprint: Footprint): boolean =>
  state.status(path)?.unstaged !== 'M' || !isAside(path, footprint)

/** Compares the branch, the operation, the index, and the status of every file that can matter. */
export function hasSameStatus(before: RepositoryState, now: RepositoryState, footprint: Footprint): boolean {
  const matters = (file: ChangedFile) => !file.untracked || file.staged !== null || !isAside(file.path, footprint)
  const describe = ({ branch, gitFolder, changed }: RepositoryState) =>
    JSON.stringify([branch, gitFolder, changed.filter(matters).map((file) => ({ ...file, position: 0 }))])
  return (before.index === now.index || before.index.equals(now.index)) && describe(before) === describe(now)
}
