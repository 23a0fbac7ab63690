import { readStack } from '../../git/history/stack'
import { readCommitsToReplay } from '../../git/history/to-replay'

export const REWRITE_READS = {
  commitsToReplay: readCommitsToReplay,
  stack: readStack,
}
