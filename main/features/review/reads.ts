import type { Git } from '../../git/git'
import { readBlob } from '../../git/objects/cat-file'
import { readRangeAsMail, tryFormatPatch } from '../../git/patches/format-patch'
import { readIdentity } from '../../git/config/var'
import { tryPatches, type PatchToTry } from '../../git/patches/applicability'
import { readPatchFiles } from './intake/files'
import { readRangeDiff } from '../../git/patches/range-diff'
import { readInboxBatch, readInboxBatches } from './store'

export const REVIEW_READS = {
  applicability: (git: Git, base: string | null, trials: PatchToTry[]) => tryPatches(git, base, trials),
  blobOf: readBlob,
  formatPatch: tryFormatPatch,
  identity: readIdentity,
  inboxBatch: readInboxBatch,
  inboxBatches: readInboxBatches,
  patchFiles: readPatchFiles,
  rangeAsMail: readRangeAsMail,
  rangeDiff: readRangeDiff,
}
