import { listCommitsAround } from '../../git/history/graph'
import { readRefCommits } from '../../git/refs/for-each-ref'
import { signerNeedsTerminal } from '../../git/signing'

export const EXPLAIN_READS = { commitsAround: listCommitsAround, refsWithCommits: readRefCommits, signerNeedsTerminal }
