// Turns the commits of a branch into a round. Nothing is stored here.
import type { Mail } from '../../../../shared/features/review/mail'
import type { Round } from '../../../../shared/features/review/rounds'
import { isSubmodule, shortOid, type Entry } from '../../../../shared/model/entry'
import { shortRef } from '../../../../shared/model/ref-names'
import { visible, type Bytes } from '../../../../shared/util/bytes'
import { overLimit } from '../../../../shared/util/limits'
import { ProblemError } from '../../../../shared/util/problem'
import { formatSize } from '../../../../shared/util/wording'
import type { Reader } from '../../../engine/reads'
import { TreeListing } from '../../../formats/tree-listing'
import { pathsOf } from '../inbox'
import type { Base } from './bases'
import { commitDiffsIn, wholeDiffIn } from './commit-files'
import { MAX_KEPT_BLOB, hasSides, type StoredRound } from './store'
import { keyFor } from '../key'

const MEGABYTE = 2 ** 20
const LIMITS = { commits: 2000, patchBytes: 64 * MEGABYTE, keptBytes: 128 * MEGABYTE }
const NAME_A_BASE = 'Name a nearer base, as in main..topic.'

export interface Wanted extends Pick<StoredRound, 'topic' | 'source' | 'bases'> {
  title: string
  ref: string | null
  head: string
  base: Base
}

export interface Captured {
  round: StoredRound
  /** Those that its pack has to keep. */
  blobs: string[]
}

const replyTo = ({ email }: Mail['author']) => ({ from: email, others: '' })

async function earlierPathsIn(reader: Reader, base: string | null, earlier: Round[]): Promise<StoredRound['inBase']> {
  const files = earlier.flatMap(({ cover }) => cover?.files ?? [])
  if (files.length === 0 || !base) return []
  const tree = new TreeListing(await reader.tree(base))
  const places = new Map(tree.paths.map((path, at) => [path, at]))
  const isGone = (round: Round) =>
    round.cover?.files.some((file) => file.change !== 'add' && !places.has(file.oldPath ?? file.path))
  const renames = new Map<Bytes, Bytes>()
  for (const from of new Set(earlier.filter(isGone).flatMap(({ commits }) => commits?.base ?? [])))
    for (const [path, now] of await reader.renamesBetween(from, base)) renames.set(path, now)
  return [...new Set(files.flatMap(pathsOf))].map((path) => {
    const now = places.has(path) ? path : (renames.get(path) ?? path)
    return { path, now, entry: places.has(now) ? tree.entryAt(places.get(now)!) : null }
  })
}

async function landedIn(reader: Reader, base: string | null, earlier: Round[]): Promise<string[]> {
  const first = earlier.find(({ commits }) => commits?.base)?.commits?.base
  const subjects = new Set(earlier.flatMap(({ patches }) => patches.map(({ subject }) => subject)))
  return base && first && first !== base ? reader.subjectsAmong(first, base, [...subjects]) : []
}

/** Those of the whole diff come first, in case there is no room for all. */
async function blobsToKeep(reader: Reader, { cover, patches, inBase }: StoredRound): Promise<string[]> {
  const sidesIn = ({ files }: Mail) => files.filter(hasSides).flatMap(({ from, to }) => [from, to])
  const entries = [...sidesIn(cover), ...inBase.map(({ entry }) => entry), ...patches.flatMap(sidesIn)]
  const isBlob = (entry: Entry | null): entry is Entry => entry !== null && !isSubmodule(entry)
  const oids = [...new Set(entries.filter(isBlob).map(({ oid }) => oid))]
  const sizes = oids.length > 0 ? await reader.objectSizes(oids) : []
  let room = LIMITS.keptBytes
  return oids.filter((_, at) => (sizes[at] ?? Infinity) <= MAX_KEPT_BLOB && (room -= sizes[at]!) >= 0)
}

/** `earlier` are the topic's rounds so far, oldest first. */
export async function captureRound(reader: Reader, wanted: Wanted, earlier: Round[]): Promise<Captured> {
  const { topic, source, bases, title, ref, head } = wanted
  const { name: against, tip, mergeBase: base, count } = wanted.base
  const described = `${visible(title)}, against ${visible(shortRef(against))},`
  if (count > LIMITS.commits)
    throw new ProblemError(`${described} is ${overLimit(LIMITS.commits, 'commits')}.`, NAME_A_BASE)
  const commits = await reader.branchCommits(tip, head)
  const oids = commits.map(({ oid }) => oid)
  const output = await reader.branchPatches(base, head, oids, LIMITS.patchBytes)
  if (!output) throw new ProblemError(`${described} has over ${formatSize(LIMITS.patchBytes)} of patches.`, NAME_A_BASE)

  const number = (earlier.at(-1)?.version ?? 0) + 1
  // The keys leave out the round's number, so that its review comes back if the topic is removed and added again.
  const repeats = earlier.filter(({ commits }) => commits?.head === head && commits.base === base).length
  const common = (identity: string) => ({
    key: keyFor(topic, base, head, repeats, identity),
    ...{ id: null, references: [], notes: '', cameWithCrlf: false },
    ...{ version: number, total: commits.length, base },
  })
  const diffs = commitDiffsIn(output.each, oids)
  const patches = commits.map(({ oid, ...commit }, at) => ({
    ...{ ...common(oid), ...commit, ...diffs[at]! },
    ...{
      kind: 'patch' as const,
      addresses: replyTo(commit.author),
      source: shortOid(oid),
      fullSubject: commit.subject,
      index: at + 1,
    },
  }))
  const { author = { name: '', email: '' }, date = '', time = 0 } = commits.at(-1) ?? {}
  const cover = {
    ...{ ...common('whole'), ...wholeDiffIn(output.whole), author, date, time, addresses: replyTo(author) },
    ...{ kind: 'cover' as const, source: shortOid(head), fullSubject: title, subject: title, message: '', index: 0 },
  }
  const [inBase, landed] = await Promise.all([earlierPathsIn(reader, base, earlier), landedIn(reader, base, earlier)])
  const round = { topic, source, number, commits: { head, base, ref, against }, bases, cover, patches, inBase, landed }
  return { round, blobs: await blobsToKeep(reader, round) }
}
