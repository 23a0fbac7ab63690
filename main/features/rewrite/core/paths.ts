// Commands on the files of a commit, which need not exist in the working tree.
import type { GitCommand } from '../../../../shared/command/command'
import { revisionOf } from '../../../../shared/model/entry'
import { literalElement } from '../../../../shared/pathspec/literal'
import type { Bytes } from '../../../../shared/util/bytes'
import { ancestorsOf } from '../../../../shared/util/paths'
import type { Config } from '../../../formats/config/config'
import { withPathspec } from '../../../plan/spell'
import { EXEC_CHARACTERS } from './steps'

const MAX_NAMED = 20

export const onPaths = (argv: string[], paths: readonly Bytes[]): GitCommand =>
  withPathspec(
    argv,
    paths.map((path) => literalElement(path)),
  )

/** Names folders in place of many files, as long as none of `avoided` is in them. */
export function shortened(paths: readonly Bytes[], avoided: readonly Bytes[]): Bytes[] {
  if (paths.length <= MAX_NAMED) return [...paths]
  const shared = new Set(avoided.flatMap((path) => [...ancestorsOf(path), path]))
  return [...new Set(paths.map((path) => ancestorsOf(path).find((folder) => !shared.has(folder)) ?? path))]
}

/** Gives the paths the content that they have in `source`, in the index and on disk. Each command fits an `exec` line. */
export function restoreFrom(config: Config, source: string, paths: readonly Bytes[]): GitCommand[] {
  const groups: Bytes[][] = []
  let room = 0
  for (const path of paths) {
    if ((room -= path.length + 3) < 0) {
      groups.push([])
      room = EXEC_CHARACTERS.usual
    }
    groups.at(-1)!.push(path)
  }
  const sparse = config.flag('core.sparsecheckout') ? ['--ignore-skip-worktree-bits'] : []
  const argv = ['git', 'restore', `--source=${revisionOf(source)}`, '--staged', '--worktree', ...sparse]
  return groups.map((group) => onPaths(argv, group))
}
