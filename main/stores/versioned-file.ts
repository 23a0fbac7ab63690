import { mkdir, readFile, rename } from 'node:fs/promises'
import { dirname } from 'node:path'
import writeAtomically from 'write-file-atomic'
import * as z from 'zod'
import { ProblemError } from '../../shared/problem'
import { Queue } from '../../shared/queue'
import { decodeText } from '../../shared/saved-text'
import { toText } from '../../shared/bytes'
import { bytesOf } from '../buffers'
import { nullIfMissing } from '../disk/inspect'

export interface Format<T> {
  version: number
  schema: z.ZodType<T>
  /** Fills in the fields that a file lacks, so that adding one needs no new version. */
  defaults?: Partial<T>
}

const envelopeSchema = z.looseObject({ version: z.number() })

function parseJson(content: Buffer): unknown {
  try {
    return JSON.parse(toText(decodeText(bytesOf(content))))
  } catch {
    return null
  }
}

/** Null if the file is missing. A damaged one is moved aside, never overwritten, and `onDamage` is told where. */
export async function readVersioned<T>(
  path: string,
  format: Format<T>,
  onDamage?: (keptAt: string) => void,
): Promise<T | null> {
  const content = await readFile(path).catch(nullIfMissing)
  if (!content) return null
  const envelope = envelopeSchema.safeParse(parseJson(content)).data
  if (envelope && envelope.version > format.version) {
    throw new ProblemError(`${path} was written by a newer Pathlight.`, 'Update Pathlight; the file is left as it is.')
  }
  const parsed = envelope && format.schema.safeParse({ ...format.defaults, ...envelope })
  if (parsed?.success) return parsed.data
  const keptAt = `${path}.damaged-${Date.now()}`
  await rename(path, keptAt).catch(nullIfMissing)
  onDamage?.(keptAt)
  return null
}

export async function writeVersioned<T>(path: string, { version }: Format<T>, value: T): Promise<void> {
  await writeAtomically(path, `${JSON.stringify({ version, ...value })}\n`)
}

/** A file of settings, which holds its defaults until something is changed. */
export class SettingsFile<T extends object> {
  private readonly updates = new Queue()

  constructor(
    private readonly path: string,
    private readonly format: Format<T> & { defaults: T },
    private readonly onDamage?: (keptAt: string) => void,
  ) {}

  async read(): Promise<T> {
    return (await readVersioned(this.path, this.format, this.onDamage)) ?? this.format.defaults
  }

  update(change: (current: T) => Partial<T>): Promise<T> {
    return this.updates.add(async () => {
      const current = await this.read()
      const next = { ...current, ...change(current) }
      await ensureFolder(dirname(this.path))
      await writeVersioned(this.path, this.format, next)
      return next
    })
  }
}

/** Makes the last folder only, so that a repository that was deleted is not half brought back. */
export async function ensureFolder(path: string): Promise<void> {
  await mkdir(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error
  })
}
