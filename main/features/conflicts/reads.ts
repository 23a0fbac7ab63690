import { readOrigin } from '../../git/conflicts/origin'
import { readConflictedFile } from './conflicted-file'

export const CONFLICT_READS = {
  conflictedFile: readConflictedFile,
  conflictOrigin: readOrigin,
}
