import { readConflictedFile } from './conflicted-file'
import { readOrigin } from '../../git/conflicts/origin'
import { readRenames } from '../../git/conflicts/renames'

export const CONFLICT_READS = {
  conflictedFile: readConflictedFile,
  conflictOrigin: readOrigin,
  conflictRenames: readRenames,
}
