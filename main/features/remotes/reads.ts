import { isShallowClone, readAllRefs, readCommitsBeyond, resolveLocalObject } from '../../git/remotes'

export const REMOTE_READS = {
  commitsBeyond: readCommitsBeyond,
  isShallowClone,
  localObject: resolveLocalObject,
  pushableRefs: readAllRefs,
}
