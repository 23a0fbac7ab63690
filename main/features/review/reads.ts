import type { Git } from '../git/git'
import { readBlob } from '../git/cat-file'
import { readRangeAsMail, tryFormatPatch } from '../git/format-patch'
import { readIdentity } from '../git/var'
import { tryPatches, type Trial } from './applicability'
import { readPatchFiles } from './intake/files'
import { readRangeDiff } from './range-diff'
import { readInboxBatch, readInboxBatches } from './store'

export const REVIEW_READS = {
  applicability: (git: Git, base: string | null, trials: Trial[]) => tryPatches(git, base, trials),
  blobOf: readBlob,
  formatPatch: tryFormatPatch,
  identity: readIdentity,
  inboxBatch: readInboxBatch,
  inboxBatches: readInboxBatches,
  patchFiles: readPatchFiles,
  rangeAsMail: readRangeAsMail,
  rangeDiff: readRangeDiff,
}
