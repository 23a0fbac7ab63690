import * as z from 'zod'
import type { LineAddress } from '../../diff/options'
import type { Bytes } from '../../util/bytes'
import type { Problem } from '../../util/problem'
import type { AttachedRow } from './attached'
import type { GraphRow } from './lanes'
import type { SearchTerms } from './search'

export const oidSchema = z.string().regex(/^[0-9a-f]{40}([0-9a-f]{24})?$/)

/** What may be an id in a text. */
export const OBJECT_ID = /\b[0-9a-f]{7,64}\b/g

export const COMMITS_PER_PAGE = 100

export interface RefLabel {
  /** `head` is a detached HEAD, and `current` the branch that HEAD is on. */
  kind: 'head' | 'current' | 'branch' | 'remote' | 'tag'
  name: string
}

export interface CommitSummary {
  oid: string
  parents: string[]
  subject: string
  author: string
  /** When it was authored, in seconds. */
  time: number
}

export interface CommitRow extends CommitSummary {
  labels: RefLabel[]
  /** A shallow clone ends here. */
  isBoundary: boolean
  graph?: GraphRow
  /** In a file's history, the file's path in this commit. */
  path?: Bytes
  /** In the history of some lines, the first of them that this commit changed. */
  line?: LineAddress
}

/** How far a walk through the commits has come. */
export interface WalkProgress {
  /** The list's id. Its rows never change; new ones are only appended. */
  list: string
  count: number
  isDone: boolean
  /** Why the walk ended early. */
  problem: Problem | null
  firstRows: CommitRow[]
  /** Only a graph has them. */
  attached: AttachedRow[]
  /** How the text of the search was read, once that is known. */
  terms?: SearchTerms
  /** The row of each commit that was asked about, or -1. */
  places: number[]
}

export interface Person {
  name: string
  email: string
  time: number
}

export interface CommitFacts extends CommitSummary {
  /** The message after its subject. */
  body: string
  authoredBy: Person
  committedBy: Person
  notes: string
  /** The ids in the message and the notes that name a commit, as they are written there. */
  mentions: string[]
  isSigned: boolean
  labels: RefLabel[]
  isBoundary: boolean
}

/** The refs from which a commit can be reached. */
export interface Containment {
  /** The current branch, the other local ones, then the remote ones. */
  branches: string[]
  /** The oldest such tag. */
  firstTag: string | null
}

export interface Signature {
  verdict: 'good' | 'untrusted' | 'expired' | 'revoked' | 'bad' | 'unchecked'
  signer: string
  key: string
  /** The output of the program that checked the signature. */
  output: string
}

export const isHead = ({ labels }: Pick<CommitRow, 'labels'>): boolean =>
  labels.some(({ kind }) => kind === 'head' || kind === 'current')

/** Null for a detached HEAD. */
export function refNameOf({ kind, name }: RefLabel): string | null {
  const folder = { head: null, current: 'heads', branch: 'heads', remote: 'remotes', tag: 'tags' }[kind]
  return folder && `refs/${folder}/${name}`
}

export const headSchema = z.object({ name: z.string().nullable(), commit: oidSchema.nullable() })
/** Where HEAD is at some moment. */
export type Head = z.infer<typeof headSchema>

/** A commit that changes can be put into. */
export interface TargetCommit extends CommitSummary {
  /** It changed one of the files in question. */
  hasSameFiles: boolean
}
