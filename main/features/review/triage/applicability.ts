// Whether the patches of a round apply. A result is kept under a digest of all that it depends on.
import { createHash } from 'node:crypto'
import { join } from 'node:path'
import * as z from 'zod'
import { diffOf, type Mail } from '../../../../shared/features/review/mail'
import type { CheckedSeries } from '../../../../shared/features/review/triage/results'
import type { Applicability } from '../../../../shared/features/review/views'
import { bytesSchema } from '../../../../shared/util/schemas'
import { readObjectSizes } from '../../../git/objects/cat-file'
import { tryPatches } from '../../../git/patches/applicability'
import type { Repository } from '../../../session/repository'
import { RecordFolder } from './record-folder'

const resultSchema: z.ZodType<Applicability> = z.object({
  status: z.enum(['clean', 'three-way', 'conflict', 'applied']),
  conflicts: z.array(z.object({ path: bytesSchema, lines: z.array(z.number()) })),
  reason: z.string().optional(),
  rejects: z.array(z.object({ path: bytesSchema, hunk: z.string() })).optional(),
  fitsWithContext: z.number().optional(),
})
const FORMAT = {
  version: 1,
  skipsSync: true,
  /** `absent` are the blobs for want of which there was no three-way merge. A fetch can bring them. */
  schema: z.object({ results: z.array(resultSchema), absent: z.array(z.string().regex(/^\w+$/)) }),
}
const MAX_RECORDS = 20_000

interface Progress {
  signal?: AbortSignal
  /** Only for the patches that have to be tried. */
  onResult?: (key: string, result: Applicability) => void
}

export class ApplicabilityChecks {
  private readonly records

  constructor(private readonly repository: Pick<Repository, 'engine' | 'git' | 'location'>) {
    this.records = new RecordFolder(
      join(repository.location.commonDir, 'pathlight', 'applicability'),
      FORMAT,
      MAX_RECORDS,
    )
  }

  async check(id: string, chosenBase: string | null, progress: Progress = {}): Promise<CheckedSeries> {
    const { base, trials, conditions } = await this.repository.engine.trialsOfSeries(id, chosenBase)
    const results: CheckedSeries['results'] = {}
    for (const patches of trials.filter(({ length }) => length > 0)) {
      const found = await this.resultsOf(base.oid, patches, conditions, progress)
      for (const [at, result] of found.entries()) results[patches[at]!.key] = result
    }
    return { label: base.label, results, isComplete: !progress.signal?.aborted }
  }

  private async resultsOf(base: string | null, patches: Mail[], conditions: string, { signal, onResult }: Progress) {
    const hash = createHash('sha256').update(JSON.stringify([conditions, base]))
    for (const { subject, files } of patches) hash.update(JSON.stringify([subject, diffOf(files)]))
    const digest = hash.digest('hex').slice(0, 32)
    const known = await this.records.read(digest)
    if (
      known?.results.length === patches.length &&
      (await this.absentAmong(known.absent)).length === known.absent.length
    )
      return known.results

    const results = await tryPatches(this.repository.git, base, patches, {
      signal,
      onResult: (at, result) => onResult?.(patches[at]!.key, result),
    })
    if (results.length < patches.length) return results
    const unmerged = patches.filter((_, at) => results[at]!.reason !== undefined).flatMap(({ files }) => files)
    const absent = await this.absentAmong(
      unmerged.flatMap(({ header }) => /^index (?!0+\.)(\w+)/m.exec(header)?.[1] ?? []),
    )
    // On a full or read-only disk the results are still right, and are only found again next time.
    await this.records.write(digest, { results, absent }).catch(() => undefined)
    return results
  }

  private async absentAmong(blobs: string[]): Promise<string[]> {
    const sizes = await readObjectSizes(this.repository.git, blobs)
    return blobs.filter((_, at) => sizes[at] === null)
  }
}
