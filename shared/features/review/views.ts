// The inbox as it is sent to the window.
import type { Bytes } from '../../util/bytes'
import type { PathspecReport } from '../history/files'
import type { Doubts } from './cautions'
import type { WhitespaceError } from './lints'
import type { Mail, PatchFile, Person } from './mail'
import type { Round } from './rounds'

export interface PatchRow extends Pick<Mail, 'key' | 'subject' | 'author' | 'brackets'>, Doubts {
  files: number
  /** How many of the files the pathspec matches. */
  matching: number
  whitespaceErrors: number
  lacksSignOff: boolean
  collected: number
  /** Trailers from replies that name someone other than their sender. */
  doubted: string[]
  /** It has a Message-Id, to which a Link can point. */
  hasId: boolean
}

/** One round of a topic, from any source. */
export interface SeriesRow extends Omit<Round, 'cover' | 'patches'> {
  coverKey: string | null
  /** Its source knows of it, but there is no round to read yet, as with a pull request that is not fetched. */
  isListedOnly: boolean
  /** How many files it changes as a whole, and how many of them the pathspec matches. Null if that is not known yet. */
  files: number | null
  matching: number
  /** Whether it is the user's turn, if its source knows. Otherwise it is, until there is a verdict. */
  awaitsMe?: boolean
  /** For a `[GIT PULL]` mail. */
  pull?: Mail['pull']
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
  /** The owner whose files alone count as matching. Null also if there is no CODEOWNERS. */
  owner: string | null
  /** For each owner in CODEOWNERS, the number of patches that touch their files. */
  owners: { name: string; count: number }[]
  ownersProblems: string[]
}

export interface FileRow extends Omit<PatchFile, 'header' | 'body'> {
  matches: boolean
}

export interface MailDetail extends Pick<
  Mail,
  'key' | 'kind' | 'subject' | 'author' | 'time' | 'message' | 'notes' | 'source' | 'damage' | 'pull'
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
  /** In that case: the hunks that do not fit, */
  rejects?: { path: Bytes; hunk: string }[]
  /** and the most lines of context with which they all would, if any. */
  fitsWithContext?: number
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
