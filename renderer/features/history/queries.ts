import { callQuery } from '../../data/query/query'

export const commitFactsQuery = callQuery('commitFacts')
