import { readdir, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { mapLimited } from '../../../../shared/util/concurrency'
import { nullIfMissing } from '../../../fs/inspect'
import { ensureFolder } from '../../../fs/stores/own-folders'
import { readVersioned, writeVersioned, type Format } from '../../../fs/stores/versioned-file'

const WRITES_BETWEEN_TRIMS = 100

/** Results that can be had again, a file for each. Beyond `max` of them, the oldest are deleted. */
export class RecordFolder<T> {
  private writes = 0

  constructor(
    private readonly folder: string,
    private readonly format: Format<T>,
    private readonly max: number,
  ) {}

  async names(): Promise<string[]> {
    return (await this.files()).flatMap((file) => /^(\w+)\.json$/.exec(file)?.[1] ?? [])
  }

  /** A damaged record counts as missing, and the user need not hear of it. */
  read(name: string): Promise<T | null> {
    return readVersioned(join(this.folder, `${name}.json`), this.format, () => undefined)
  }

  async write(name: string, record: T): Promise<void> {
    await ensureFolder(this.folder)
    await writeVersioned(join(this.folder, `${name}.json`), this.format, record)
    if (this.writes++ % WRITES_BETWEEN_TRIMS === 0) await this.trim()
  }

  private async files(): Promise<string[]> {
    return (await readdir(this.folder).catch(nullIfMissing)) ?? []
  }

  private async trim(): Promise<void> {
    const paths = (await this.files()).map((file) => join(this.folder, file))
    if (paths.length <= this.max) return
    const dated = await mapLimited(paths, async (path) => ({
      path,
      time: (await stat(path).catch(nullIfMissing))?.mtimeMs ?? 0,
    }))
    await mapLimited(dated.sort((a, b) => b.time - a.time).slice(this.max), ({ path }) => rm(path, { force: true }))
  }
}
