import { readOwnCommits } from '../../../git/history/own-commits'

export const ABSORB_READS = { ownCommits: readOwnCommits }
