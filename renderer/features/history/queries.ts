import { callQuery } from '../../data/query/query'

export const commitFactsQuery = callQuery('commitFacts')
export const changedFilesQuery = callQuery('changedFiles')
