// These only explain a plan or an error, so their own failures are not shown.
import { callQuery } from '../../data/query/query'

/** Long enough that typing sends no request. */
const debounceMs = 200

export const pictureQuery = callQuery('picture', { debounceMs })
export const graphsQuery = callQuery('graphs', { debounceMs })
export const spellingsQuery = callQuery('spellings', { debounceMs })
export const diagnosisQuery = callQuery('diagnose', { scope: 'repository', debounceMs })
