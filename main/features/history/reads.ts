import { readBlob } from '../../git/objects/cat-file'
import { holdsArchive, inspectOutput, readExportIgnore } from '../../git/history/archive'
import { openBlame } from '../../git/history/blame'
import { openBranchesWith, openTagsWith } from '../../git/history/containing'
import { openGrep } from '../../git/history/grep'
import { readChangedFiles } from '../../git/history/diff-tree'
import { openChangedPaths, openLog, readCommitFields, readRawCommit, verifyCommit } from '../../git/history/log'
import {
  countApart,
  readMergeBase,
  readObjectType,
  readPeeledRefs,
  readShallowCommits,
} from '../../git/history/revisions'
import { closeStream, readStream } from '../../git/history/streams'

export const HISTORY_READS = {
  closeStream,
  commitFields: readCommitFields,
  commonAncestor: readMergeBase,
  countApart,
  exportIgnore: readExportIgnore,
  filesBetween: readChangedFiles,
  holdsArchive,
  inspectOutput,
  objectType: readObjectType,
  openBlame,
  openBranchesWith,
  openChangedPaths,
  openGrep,
  openLog,
  openTagsWith,
  peeledRefs: readPeeledRefs,
  rawBlob: readBlob,
  rawCommit: readRawCommit,
  readStream,
  shallowCommits: readShallowCommits,
  verifyCommit,
}
