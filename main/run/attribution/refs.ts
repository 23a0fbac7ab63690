// Judges the changes to refs, the stash list, the config and Git's other files.
import type { Git } from '../../git/git'
import { readCheckedOutBranches } from '../../git/refs/for-each-ref'
import type { RefDifference } from '../../journal/checkpoint/difference'
import type { RefItem } from '../../journal/snapshot/refs'
import { isRemoteTracking } from '../../journal/store/tips'
import { isLong, isPlanned, type RunFacts, type Verdict } from './run-facts'

const isBranch = ({ kind, name }: RefItem) => kind === 'ref' && name.startsWith('refs/heads/')

/** Gives each item with its value before the run. */
export async function judgeRefs(git: Git, run: RunFacts, refs: RefDifference[]) {
  const unplanned = refs.flatMap(({ from }) => (from && !isPlanned(run, from) ? from : []))
  const holders = unplanned.some(isBranch) ? await readCheckedOutBranches(git) : null
  const hasUsedGit = run.hooks.some(({ usedGit }) => usedGit)
  // Unless a hook started Git, either the plan was wrong or another program was at work.
  const isDoubtful = hasUsedGit ? run.hooks.some(isLong) : run.hooks.length > 0 || isLong(run)
  const judge = (item: RefItem): Verdict => {
    const { kind, name, scope } = item
    if (kind === 'gitFile' || kind === 'gitFolder' || name.startsWith('refs/notes/')) return 'run'
    if (scope !== '') return hasUsedGit ? 'run' : 'other'
    // These only mirror a remote, and undo cannot take back a transfer.
    if (isRemoteTracking(name) || run.isTransfer) return 'none'
    if (isBranch(item) && (holders?.get(name) ?? git.folder) !== git.folder) return 'other'
    return isDoubtful ? 'doubtful' : 'run'
  }
  return unplanned.map((item) => ({ item, verdict: judge(item) }))
}
