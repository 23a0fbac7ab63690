import { readConflictedFile } from './conflicted-file'
import { readOrigin } from './origin'
import { readRenames } from './renames'

export const CONFLICT_READS = {
  conflictedFile: readConflictedFile,
  conflictOrigin: readOrigin,
  conflictRenames: readRenames,
}
