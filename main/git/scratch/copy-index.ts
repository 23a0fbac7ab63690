// The index of a scratch repository. The entries whose files are not copied get a flag, so that Git does not take those
// files for deleted.
import { readFile, stat, utimes, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { IndexEntry } from '../../../shared/model/entry'
import type { Effect } from '../../../shared/model/plan'
import type { Bytes } from '../../../shared/util/bytes'
import { differences } from '../../formats/index/differences'
import { flagEntries, listEntries, type EntryFlag, type ListedEntries } from '../../formats/index/flag-entries'
import { nullIfMissing } from '../../fs/inspect'
import type { Git } from '../git'
import { gitDirOf } from '../git-folder'
import { readOidBytes } from '../objects/object-format'
import { settingsAgainstHooks, withSettings, type ScratchGit } from './scratch-git'
import type { Cone } from './sparse-index'

export interface EntryChange {
  path: Bytes
  /** Null if only the flags have changed. */
  effect: Effect
  from: IndexEntry[]
  to: IndexEntry[]
}

/** With the scratch repository's settings, Git writes the index as one file that lists every entry. */
async function writeInFull(scratch: ScratchGit): Promise<void> {
  const git = withSettings(scratch, await settingsAgainstHooks([scratch]))
  await git.output(['update-index', '--no-split-index', '--force-write-index'])
}

export class ScratchIndex {
  private constructor(
    private readonly git: ScratchGit,
    private readonly path: string,
    private readonly oidBytes: number,
    private readonly start: Buffer | null,
  ) {}

  private listedStart: ListedEntries | undefined

  /** Flags the copied index's entries, apart from those at `present`. */
  static async flag(
    real: Git,
    scratch: ScratchGit,
    flag: EntryFlag,
    present: readonly Bytes[],
    cone: Cone | null,
  ): Promise<ScratchIndex> {
    const [path, oidBytes] = [join(await gitDirOf(scratch), 'index'), await readOidBytes(real)]
    const times = await stat(path).catch(nullIfMissing)
    if (!times) return new ScratchIndex(scratch, path, oidBytes, null)
    const withFlags = async () => {
      const outside = flagEntries(await readFile(path), oidBytes, flag, cone?.files ?? present)
      // Inside the cone, Git would clear skip-worktree and write the files.
      return outside && cone ? flagEntries(outside, oidBytes, 'assumeUnchanged', present) : outside
    }
    // In a sparse checkout, Git clears skip-worktree as it reads the entry of a file that is on disk.
    let flagged = flag === 'skipWorktree' ? await withFlags() : null
    if (!flagged) {
      await writeInFull(scratch.with({ folder: real.folder, env: { GIT_WORK_TREE: real.folder } }))
      flagged = (await withFlags())!
    }
    await writeFile(path, flagged)
    // Git rereads the files of entries that are as new as the index, and has to in the copy too.
    await utimes(path, times.atime, times.mtime)
    return new ScratchIndex(scratch, path, oidBytes, flagged)
  }

  /** The entries as they were before any command. */
  get before(): ListedEntries {
    return (this.listedStart ??= listEntries(this.start, this.oidBytes)!)
  }

  /** The entries that differ from `before`, and all of them as they are now. */
  async compare(): Promise<{ changes: EntryChange[]; now: ListedEntries }> {
    const { before } = this
    const now = await this.read()
    const positions = differences(before.listing, now.listing, true)
    const listed = new Set(positions.map(([path]) => path))
    for (const path of new Set([...before.intents, ...now.intents])) {
      if (listed.has(path) || before.intents.has(path) === now.intents.has(path)) continue
      positions.push([path, before.listing.table.positionOf(path), now.listing.table.positionOf(path)])
    }
    const changes = positions.map(([path, old, at]): EntryChange => {
      const [from, to] = [old < 0 ? [] : before.listing.entriesAt(old), at < 0 ? [] : now.listing.entriesAt(at)]
      if (old < 0 || at < 0) return { path, effect: old < 0 ? 'add' : 'delete', from, to }
      const isSame =
        before.listing.agreesAt(old, now.listing, at, false) && before.intents.has(path) === now.intents.has(path)
      return { path, effect: isSame ? null : 'modify', from, to }
    })
    return { changes, now }
  }

  private async read(): Promise<ListedEntries> {
    const list = async () => {
      const file = await readFile(this.path).catch(nullIfMissing)
      return file && this.start?.equals(file) ? this.before : listEntries(file, this.oidBytes, this.before.listing)
    }
    return (await list()) ?? (await writeInFull(this.git).then(list))!
  }
}
