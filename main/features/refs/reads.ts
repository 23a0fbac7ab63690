import { readRefDetails, readRefTips } from '../../git/refs/for-each-ref'
import { readCommitsAfter, readReflogLength, readReflogPage, readUnreached } from '../../git/refs/logs'
import { readWorktreeList } from '../../git/refs/worktrees'
import { readPrunable } from '../../git/working-tree/worktree'

export const REF_READS = {
  commitsAfter: readCommitsAfter,
  listedRefs: readRefDetails,
  listedTips: readRefTips,
  listedWorktrees: readWorktreeList,
  prunable: readPrunable,
  reflogLength: readReflogLength,
  reflogPage: readReflogPage,
  unreachedAmong: readUnreached,
}
