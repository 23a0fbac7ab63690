// The inbox as it is sent to the window.
import type { Bytes } from '../../util/bytes'
import type { PathspecReport } from '../history/files'
import type { WhitespaceError } from './lints'
import type { Mail, PatchFile, Person } from './mail'
import type { Round } from './rounds'

export interface PatchRow extends Pick<Mail, 'key' | 'subject' | 'index' | 'author' | 'damage'> {
  files: number
  /** How many of the files the pathspec matches. */
  matching: number
  whitespaceErrors: number
  lacksSignOff: boolean
  collected: number
}

/** One round of a topic, from any source. */
export interface SeriesRow extends Omit<Round, 'cover' | 'patches'> {
  coverKey: string | null
  /** Its source knows of it, but there is no round to read yet, as with a pull request that is not fetched. */
  isListedOnly: boolean
  /** How many files it changes as a whole, and how many of them the pathspec matches. Null if that is not known yet. */
  files: number | null
  matching: number
  author: Person
  time: number
  /** All patches, whether or not the pathspec matches them. */
  patches: PatchRow[]
}

export interface InboxView {
  series: SeriesRow[]
  /** Null with no pathspec. */
  report: PathspecReport | null
  /** For each area that was asked about, the number of patches that touch it; null if its pathspec is invalid. */
  areas: (number | null)[]
}

export interface FileRow extends Omit<PatchFile, 'header' | 'body'> {
  matches: boolean
}

export interface MailDetail extends Pick<
  Mail,
  'key' | 'kind' | 'subject' | 'author' | 'time' | 'message' | 'notes' | 'source' | 'damage'
> {
  collected: string[]
  replies: Pick<Mail, 'key' | 'author' | 'time' | 'message'>[]
  whitespaceErrors: WhitespaceError[]
  files: FileRow[]
}

export interface Applicability {
  status: 'clean' | 'three-way' | 'conflict' | 'applied'
  /** The lines are those of the merged file, or where the patch expects its hunk. */
  conflicts: { path: Bytes; lines: number[] }[]
  /** Git's error message, if not even a three-way merge is possible. */
  reason?: string
}

export interface ImportResult {
  /** How many of the mails were new, and how many were there already. */
  added: number
  known: number
  problems: string[]
  /** The key of the first patch or cover letter that was imported. */
  firstKey: string | null
}

export interface RecordedRounds {
  /** For each new round. */
  recorded: { id: string; title: string; version: number }[]
  problems: string[]
}
