import type { Git } from '../../git/git'
import { readBlob } from '../../git/objects/cat-file'
import { readRangeAsMail, tryFormatPatch } from '../../git/patches/format-patch'
import { readIdentity } from '../../git/config/var'
import { tryPatches, type PatchToTry } from '../../git/patches/applicability'
import { readPatchFiles } from './intake/files'
import { readRangeDiff } from '../../git/patches/range-diff'
import {
  countBeyond,
  readBranchPatches,
  readBranchCommits,
  readFullRefName,
  readSubjectsAmong,
} from '../../git/history/branch-patches'
import { readMergeBase } from '../../git/history/revisions'
import { readRefValues } from '../../git/refs/all-refs'
import { readKeptBlobs, readRound, readRoundNames } from './rounds/store'
import { readInboxBatch, readInboxBatches } from './store'
import { readOwnersFile } from './triage/owners-file'

export const REVIEW_READS = {
  applicability: (git: Git, base: string | null, trials: PatchToTry[]) => tryPatches(git, base, trials),
  blobOf: readBlob,
  branchPatches: readBranchPatches,
  branchCommits: readBranchCommits,
  countBeyond,
  formatPatch: tryFormatPatch,
  fullRefName: readFullRefName,
  identity: readIdentity,
  inboxBatch: readInboxBatch,
  inboxBatches: readInboxBatches,
  keptBlobs: readKeptBlobs,
  mergeBase: readMergeBase,
  ownersFile: readOwnersFile,
  patchFiles: readPatchFiles,
  rangeAsMail: readRangeAsMail,
  rangeDiff: readRangeDiff,
  round: readRound,
  roundNames: readRoundNames,
  subjectsAmong: readSubjectsAmong,
  valuesOfRefs: async (git: Git, names: string[]) => {
    const refs = await readRefValues(git)
    return names.map((name) => refs.get(name) ?? null)
  },
}
