import { listCommitsAround } from '../../git/history/graph'
import { readRefCommits } from '../../git/refs/for-each-ref'

export const EXPLAIN_READS = { commitsAround: listCommitsAround, refsWithCommits: readRefCommits }
