import { hasOwnPrePush } from '../../git/objects/lfs'

export const LFS_READS = { hasOwnPrePush }
