import { readBlob } from '../git/cat-file'
import { holdsArchive, inspectOutput, readExportIgnore } from './git/archive'
import { openBlame } from './git/blame'
import { readChangedFiles } from './git/diff-tree'
import { openChangedPaths, openLog, readCommitFields, readRawCommit, verifyCommit } from './git/log'
import { countApart, readMergeBase, readObjectType, readPeeledRefs, readShallowCommits } from './git/revisions'
import { closeStream, readStream } from './git/streams'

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
  openChangedPaths,
  openLog,
  peeledRefs: readPeeledRefs,
  rawBlob: readBlob,
  rawCommit: readRawCommit,
  readStream,
  shallowCommits: readShallowCommits,
  verifyCommit,
}
