import type { Bytes } from '../../../shared/util/bytes'
import { PathTable } from '../../../shared/pathspec/path-table'
import { ProblemError } from '../../../shared/util/problem'
import { whitespaceErrors } from '../../../shared/features/review/lints'
import type { Mail, PatchFile } from '../../../shared/features/review/mail'
import { collectedTrailers, threadMails, type Series, type Threads } from '../../../shared/features/review/series'
import { isSignedOffBy } from '../../../shared/features/review/trailers'
import type { PatchRow } from '../../../shared/features/review/views'
import { memo } from '../../../shared/util/memo'
import type { Reader } from '../../engine/reads'
import { withoutDuplicates } from './intake'
import type { Batch } from './store'

export const pathsOf = ({ path, oldPath }: PatchFile): Bytes[] => (oldPath ? [path, oldPath] : [path])

/** A set of mails, grouped into threads, with cached facts about each patch. */
export class Inbox {
  readonly threads: Threads
  /** Every path that a patch touches. */
  readonly table: PathTable
  private readonly places = new Map<string, { mail: Mail; series: Series }>()
  private readonly rows = new Map<Mail, Omit<PatchRow, 'matching'>>()

  constructor(readonly mails: readonly Mail[]) {
    this.threads = threadMails(mails)
    this.table = PathTable.of(new Set(mails.flatMap(({ files }) => files.flatMap(pathsOf))))
    for (const series of this.threads.series) {
      for (const mail of [series.cover, ...series.patches]) if (mail) this.places.set(mail.key, { mail, series })
    }
  }

  find(key: string): { mail: Mail; series: Series } {
    const place = this.places.get(key)
    if (!place) throw new ProblemError('That patch is no longer in the inbox.')
    return place
  }

  collected(patch: Mail): string[] {
    return collectedTrailers(this.threads, this.find(patch.key).series, patch)
  }

  rowOf(patch: Mail): Omit<PatchRow, 'matching'> {
    const { key, subject, index, author, damage, files, message } = patch
    const row = this.rows.get(patch) ?? {
      ...{ key, subject, index, author, damage },
      files: files.length,
      whitespaceErrors: files.flatMap(whitespaceErrors).length,
      lacksSignOff: !damage && !isSignedOffBy(message, author),
      collected: this.collected(patch).length,
    }
    this.rows.set(patch, row)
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
  const whole = memo(
    async (names: string) =>
      new Inbox(withoutDuplicates((await Promise.all(names.split('/').filter(Boolean).map(batch))).flat())),
    1,
  )
  return async () => whole((await reader.inboxBatches()).join('/'))
}

/** The inbox as it is stored now. Only the batches that are new since the last call are read. */
export function storedInbox(reader: Reader): Promise<Inbox> {
  if (!loaders.has(reader)) loaders.set(reader, loaderFor(reader))
  return loaders.get(reader)!()
}
