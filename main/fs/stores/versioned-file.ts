import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { isDeepStrictEqual, promisify } from 'node:util'
import { constants, gunzip, gzip } from 'node:zlib'
import * as z from 'zod'
import { ProblemError } from '../../../shared/util/problem'
import { Queue } from '../../../shared/util/queue'
import { decodeText } from '../../../shared/util/saved-text'
import { toText } from '../../../shared/util/bytes'
import { bytesOf } from '../buffers'
import { throwExplained } from '../faults'
import { nullIfMissing } from '../inspect'
import { saveAtomically, writeAtomically, type WriteOptions } from '../atomic-write'
import { reportDamage } from './damage'
import { ensureFolder, requireOwnFolder } from './own-folders'
import { rename } from '../rename'

export interface Format<T> extends Pick<WriteOptions, 'skipsSync'> {
  version: number
  schema: z.ZodType<T>
  /** Fills in the fields that a file lacks, so that adding one needs no new version. */
  defaults?: Partial<T>
}

export const DAMAGED = '.damaged-'

const INFLATED_AT_ONCE = 2 ** 20

const envelopeSchema = z.looseObject({ version: z.number() })

const isCompressed = (path: string) => path.endsWith('.gz')

async function parseJson(path: string, content: Buffer): Promise<unknown> {
  try {
    return JSON.parse(
      toText(
        decodeText(
          bytesOf(isCompressed(path) ? await promisify(gunzip)(content, { chunkSize: INFLATED_AT_ONCE }) : content),
        ),
      ),
    )
  } catch {
    return null
  }
}

/** Synchronous, since parsing takes longer than reading, and an asynchronous read is four trips to another thread. */
function readIfThere(path: string): Buffer | null {
  try {
    return readFileSync(path)
  } catch (error) {
    return nullIfMissing(error)
  }
}

/** Null if the file is missing. A damaged one is moved aside, never overwritten, and `onDamage` is told where. */
export async function readVersioned<T>(
  path: string,
  format: Format<T>,
  onDamage = (keptAt: string) => reportDamage(path, keptAt),
): Promise<T | null> {
  const content = readIfThere(path)
  if (!content) return null
  const envelope = envelopeSchema.safeParse(await parseJson(path, content)).data
  if (envelope && envelope.version > format.version) {
    throw new ProblemError(`${path} was written by a newer Pathlight.`, 'Update Pathlight; the file is left as it is.')
  }
  const parsed = envelope && format.schema.safeParse({ ...format.defaults, ...envelope })
  if (parsed?.success) return parsed.data
  const keptAt = `${path}${DAMAGED}${Date.now()}`
  await requireOwnFolder(dirname(path))
  // If two processes read the file at once, only the one that succeeds in moving it reports the damage.
  await rename(path, keptAt)
    .then(() => onDamage(keptAt), nullIfMissing)
    .catch(throwExplained)
  return null
}

/** Follows a symlink for the user's own settings, which may live in a dotfiles folder, but never in a repository. */
export async function writeVersioned<T>(path: string, { version, skipsSync }: Format<T>, value: T): Promise<void> {
  const text = `${JSON.stringify({ version, ...value })}\n`
  const data = isCompressed(path) ? await promisify(gzip)(text, { level: constants.Z_BEST_SPEED }) : text
  if (await requireOwnFolder(dirname(path))) await writeAtomically(path, data, { skipsSync })
  else await saveAtomically(path, data)
}

type Change<T> = (current: T) => Partial<T>

/** A file of settings. Until something is changed, reading it gives the defaults. */
export class SettingsFile<T extends object> {
  private readonly queue = new Queue()
  /** The changes that came while the file was being written. They go into the next write together. */
  private waiting: { changes: Change<T>[]; written: Promise<T> } | null = null

  constructor(
    private readonly path: string,
    private readonly format: Format<T> & { defaults: T },
    private readonly onDamage?: (keptAt: string) => void,
  ) {}

  /** The result includes every update that was requested before this call. */
  read(): Promise<T> {
    return this.queue.add(() => this.load())
  }

  update(change: Change<T>): Promise<T> {
    const changes: Change<T>[] = []
    this.waiting ??= { changes, written: this.queue.add(() => this.apply(changes).catch(throwExplained)) }
    this.waiting.changes.push(change)
    return this.waiting.written
  }

  private async load(): Promise<T> {
    return (await readVersioned(this.path, this.format, this.onDamage)) ?? this.format.defaults
  }

  private async apply(changes: Change<T>[]): Promise<T> {
    this.waiting = null
    const stored = await this.load()
    const next = changes.reduce((value, change) => ({ ...value, ...change(value) }), stored)
    // Skip a write that changes nothing, since writing waits for the disk. Most starts reopen the same repository.
    if (stored !== this.format.defaults && isDeepStrictEqual(next, stored)) return next
    await ensureFolder(dirname(this.path))
    await writeVersioned(this.path, this.format, next)
    return next
  }
}
