import { readOrigin } from '../../git/conflicts/origin'
import { readRenames } from '../../git/objects/diff-tree'
import { readConflictedFile } from './conflicted-file'

export const CONFLICT_READS = {
  conflictedFile: readConflictedFile,
  conflictOrigin: readOrigin,
  conflictRenames: readRenames,
}
