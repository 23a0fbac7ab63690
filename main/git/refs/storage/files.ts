import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { toBytes, type Bytes } from '../../../../shared/util/bytes'
import { nullIfNoFile } from '../../../fs/inspect'
import { hasLinkOnRoute, readSmallFile, writeSmallFile } from '../../../fs/small-files'
import { isPerWorktree, type GitFolders, type RefStorage } from './storage'

/** Refs in Git's `files` format. This starts no process, and works with the built-in backend. */
export class RefFiles implements RefStorage {
  constructor(private readonly folders: GitFolders) {}

  async readPseudoRefs(names: readonly string[]): Promise<Map<string, Bytes>> {
    const texts = await Promise.all(names.map((name) => readSmallFile(join(this.folders.gitDir, name))))
    return new Map(names.flatMap((name, at) => (texts[at] === null ? [] : [[name, texts[at]!]])))
  }

  async writePseudoRefs(values: ReadonlyMap<string, Bytes | null>): Promise<void> {
    for (const [name, text] of values) await writeSmallFile(join(this.folders.gitDir, name), text)
  }

  async readHeadIn(gitDir: string): Promise<string | null> {
    const text = await readFile(join(gitDir, 'HEAD'), 'utf8').catch(nullIfNoFile)
    return text?.replace(/^ref:\s*|\s+$/g, '') || null
  }

  readLog(name: string): Promise<Bytes | null> {
    return readSmallFile(join(this.folderOf(name), 'logs', name))
  }

  async writeLog(name: string, log: Bytes | null): Promise<void> {
    // Never write through a symlink. The branch is still restored, with the new reflog that Git starts for it.
    if (await hasLinkOnRoute(this.folderOf(name), toBytes(`logs/${name}`))) return
    await writeSmallFile(join(this.folderOf(name), 'logs', name), log)
  }

  readonly writeBrokenRef = async (name: string, oid: string): Promise<void> => {
    if (await hasLinkOnRoute(this.folderOf(name), toBytes(name))) return
    await writeSmallFile(join(this.folderOf(name), name), toBytes(`${oid}\n`))
  }

  locksOf(name: string, { gitDir, deletes }: { gitDir: string; deletes: boolean }): string[] {
    const { commonDir } = this.folders
    const own = join(isPerWorktree(name) ? gitDir : commonDir, `${name}.lock`)
    return deletes ? [own, join(commonDir, 'packed-refs.lock')] : [own]
  }

  private folderOf(name: string): string {
    return isPerWorktree(name) ? this.folders.gitDir : this.folders.commonDir
  }
}
