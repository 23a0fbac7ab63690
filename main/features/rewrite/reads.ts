import { readStack } from '../../git/history/stack'
import { listCommits } from '../../git/history/graph'
import { readCommitsToReplay } from '../../git/history/to-replay'
import { readCommitsOutside, readReflogs } from '../../git/rebase/branch-history'
import { forecastTodo } from '../../git/rebase/forecast'

export const REWRITE_READS = {
  commitsBetween: listCommits,
  commitsOutside: readCommitsOutside,
  commitsToReplay: readCommitsToReplay,
  stack: readStack,
  forecast: forecastTodo,
  reflogs: readReflogs,
}
