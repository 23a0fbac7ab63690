import type { Bytes } from '../../../shared/util/bytes'
import { PathTable } from '../../../shared/pathspec/path-table'
import { ProblemError } from '../../../shared/util/problem'
import { whitespaceErrors } from '../../../shared/features/review/lints'
import type { Mail, PatchFile } from '../../../shared/features/review/mail'
import type { Round } from '../../../shared/features/review/rounds'
import { collectedTrailers, type CollectedTrailers } from '../../../shared/features/review/replies'
import { threadMails, type Threads } from '../../../shared/features/review/series'
import { isObjection, isSignedOffBy } from '../../../shared/features/review/trailers'
import type { PatchRow } from '../../../shared/features/review/views'
import { groupBy } from '../../../shared/util/group-by'
import { memo, memoJson } from '../../../shared/util/memo'
import type { Reader } from '../../engine/reads'
import { withoutDuplicates } from './intake'
import { importedRanges, isFromRange } from './rounds/imported-ranges'
import type { StoredRound } from './rounds/store'
import type { Batch } from './store'

export const pathsOf = ({ path, oldPath }: PatchFile): Bytes[] => (oldPath ? [path, oldPath] : [path])

export const partsOf = ({ cover, patches }: Round): Mail[] => (cover ? [cover, ...patches] : patches)

function roundOf({ topic, source, number, commits, cover, patches }: StoredRound): Round {
  const facts = { id: cover.key, title: cover.subject, version: number, total: patches.length, base: commits.base }
  return { ...facts, topic, source, commits, cover, patches, missing: [], isNewest: true }
}

/** Many projects that take branches ask for no sign-off, so there it is missed only beside commits that have one. */
const usesSignOffs = ({ commits, patches }: Round) =>
  !commits || patches.some(({ message }) => message.includes('Signed-off-by:'))

const byAge = (a: Round, b: Round) => a.version - b.version || partsOf(a)[0]!.time - partsOf(b)[0]!.time

/** Every round that can be read, whatever its source, with cached facts about each patch. */
export class Inbox {
  readonly threads: Threads
  /** The rounds of each topic, oldest first. */
  readonly topics: Map<string, Round[]>
  /** Every path that a patch touches. */
  readonly paths = new Set<Bytes>()
  readonly table: PathTable
  private readonly places = new Map<string, { mail: Mail; series: Round }>()
  private readonly rows = new Map<Mail, { row: Omit<PatchRow, 'matching'>; whitespace: string }>()
  private readonly stored: Map<string, StoredRound>

  constructor(
    readonly mails: readonly Mail[],
    stored: readonly StoredRound[] = [],
    ranges: readonly Round[] = [],
  ) {
    this.threads = threadMails(mails)
    this.stored = new Map(stored.map((round) => [round.cover.key, round]))
    const mailed = this.threads.series.map((series): Round => ({ ...series, source: 'mail', commits: null }))
    this.topics = groupBy([...mailed, ...ranges, ...[...this.stored.values()].map(roundOf)], ({ topic }) => topic)
    for (const rounds of this.topics.values()) {
      for (const round of rounds.sort(byAge)) {
        round.isNewest = round === rounds.at(-1)
        for (const mail of partsOf(round)) {
          this.places.set(mail.key, { mail, series: round })
          for (const path of mail.files.flatMap(pathsOf)) this.paths.add(path)
        }
      }
    }
    this.table = PathTable.of(this.paths)
  }

  roundsOf(topic: string): Round[] {
    return this.topics.get(topic) ?? []
  }

  /** Only a round of commits has more stored with it than its parts. */
  storedOf({ id }: Round): StoredRound | undefined {
    return this.stored.get(id)
  }

  round(id: string): Round {
    return this.find(id).series
  }

  find(key: string): { mail: Mail; series: Round } {
    const place = this.places.get(key)
    if (!place) throw new ProblemError('That patch is no longer in the inbox.')
    return place
  }

  collected(patch: Mail): CollectedTrailers {
    return collectedTrailers(this.threads, this.find(patch.key).series, patch)
  }

  /** `whitespace` is the value of core.whitespace. */
  rowOf(patch: Mail, whitespace = ''): Omit<PatchRow, 'matching'> {
    const known = this.rows.get(patch)
    if (known?.whitespace === whitespace) return known.row
    const { key, subject, index, author, damage, brackets, borrowedFrom, omissions, files, message } = patch
    const { taken, doubted } = this.collected(patch)
    const row = {
      ...{ key, subject, index, author, damage, brackets, borrowedFrom, omissions },
      hasId: patch.id !== null,
      files: files.length,
      whitespaceErrors: files.flatMap((file) => whitespaceErrors(file, whitespace)).length,
      lacksSignOff: !damage && !isSignedOffBy(message, author) && usesSignOffs(this.find(key).series),
      collected: taken.length,
      objections: [...taken, ...doubted].filter(isObjection),
      doubted,
    }
    this.rows.set(patch, { row, whitespace })
    return row
  }
}

const loaders = new WeakMap<Reader, () => Promise<Inbox>>()
const expected = new WeakMap<Reader, readonly Batch[]>()

/** Remembers batches that are about to be stored, so that they need not be read back from disk. */
export function expectBatches(reader: Reader, batches: readonly Batch[]): void {
  expected.set(reader, batches)
}

function loaderFor(reader: Reader): () => Promise<Inbox> {
  const batch = memo(
    async (name: string) => expected.get(reader)?.find((each) => each.name === name)?.mails ?? reader.inboxBatch(name),
  )
  const round = memo((name: string) => reader.round(name))
  const whole = memoJson(async ([batchNames, roundNames]: [string[], string[]]) => {
    const batches = await Promise.all(batchNames.map(async (name) => ({ name, mails: await batch(name) })))
    const rounds = (await Promise.all(roundNames.map(round))).filter((each) => each !== null)
    const mails = batches.flatMap(({ mails }) => mails).filter((mail) => !isFromRange(mail))
    return new Inbox(withoutDuplicates(mails), rounds, importedRanges(batches))
  }, 1)
  return async () => whole(await Promise.all([reader.inboxBatches(), reader.roundNames()]))
}

/** The inbox as it is stored now. Only the batches and rounds that are new since the last call are read. */
export function storedInbox(reader: Reader): Promise<Inbox> {
  if (!loaders.has(reader)) loaders.set(reader, loaderFor(reader))
  return loaders.get(reader)!()
}
