import { readRefDetails, readRefTips } from '../git/for-each-ref'
import { readCommitsAfter, readReflogLength, readReflogPage, readUnreached } from './logs'
import { readWorktreeList } from './worktrees'

export const REF_READS = {
  commitsAfter: readCommitsAfter,
  listedRefs: readRefDetails,
  listedTips: readRefTips,
  listedWorktrees: readWorktreeList,
  reflogLength: readReflogLength,
  reflogPage: readReflogPage,
  unreachedAmong: readUnreached,
}
