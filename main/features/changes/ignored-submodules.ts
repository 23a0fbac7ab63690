// The state knows every change of a submodule, as plans and undo must. The list leaves out those that `git status` does.
import { toText, type Bytes } from '../../../shared/util/bytes'
import type { ChangedFile } from '../../formats/parse-status'
import { declaredSubmodules } from '../../plan/simulate/submodules'
import { perState } from '../../state/state'

function isIgnored({ submodule, unstaged }: ChangedFile, level: string | undefined): boolean {
  if (level === 'all') return true
  if (unstaged !== 'M' || submodule!.moved) return false
  return level === 'dirty' || (level === 'untracked' && !submodule!.edited)
}

/** The submodules whose unstaged change is hidden by submodule.<name>.ignore or diff.ignoreSubmodules. */
export const ignoredSubmodules = perState(async (state): Promise<ReadonlySet<Bytes>> => {
  if (state.submodules.size === 0) return new Set()
  const changed = state.changed.filter(({ submodule, unstaged }) => submodule && (unstaged === 'M' || unstaged === 'D'))
  if (changed.length === 0) return new Set()
  // Git's status is what reports a .gitmodules that cannot be read.
  const [config, declared] = await Promise.all([state.config(), declaredSubmodules(state).catch(() => null)])
  const levelOf = ({ path }: ChangedFile) => {
    const name = declared?.names.get(toText(path))
    const key = `submodule.${name}.ignore`
    return (name && (config.get(key) ?? declared!.settings.get(key))) ?? config.get('diff.ignoresubmodules')
  }
  return new Set(changed.filter((file) => isIgnored(file, levelOf(file))).map(({ path }) => path))
})
