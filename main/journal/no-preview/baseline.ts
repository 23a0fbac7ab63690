// What is recorded before a run that has no preview. With no plan to say what the run writes, this has to be enough to
// work out its undo afterwards, even in another process after a kill.
import { join } from 'node:path'
import * as z from 'zod'
import { asBytes, toBytes } from '../../../shared/util/bytes'
import { readVersioned, writeVersioned } from '../../fs/stores/versioned-file'
import { listFolder } from '../../fs/sync'
import type { Git } from '../../git/git'
import { commonDirOf } from '../../git/git-folder'
import { locateRefs } from '../../git/refs/storage/location'
import { storedCheckpointSchema, type Checkpoint } from '../checkpoint/checkpoint'
import { objectsIn } from '../clean-up'
import type { JournalContext } from '../context'
import { BEFORE } from '../journal'
import { SESSION_FILES, SESSION_FOLDERS } from '../snapshot/git-files'
import { WORKTREE_CONFIG } from '../snapshot/sections'
import { writeKeepList } from '../store/keep-lists'
import { tipsIn } from '../timeline/keep-commits'
import type { Touched } from '../touched'
import { foldersSchema, readUntrackedFolders } from './folders'
import { holdObjects } from './held-objects'
import { readUncovered, uncoveredSchema } from './uncovered'

/** Its files have this number in the entry's folder, as a snapshot's have theirs. */
const NUMBER = 0
/** In a reftable, each reflog costs a process. */
const MAX_REFLOGS = { files: 2000, reftable: 30 }
const MAX_RESOLUTIONS = 500
const GIT_FILES = [...SESSION_FILES, ...SESSION_FOLDERS, WORKTREE_CONFIG, 'shallow']
const INFO_FILES = ['exclude', 'attributes', 'grafts'].map((name) => `info/${name}`)

const baselineSchema = z.object({
  checkpoint: storedCheckpointSchema,
  uncovered: uncoveredSchema,
  folders: foldersSchema,
  time: z.number(),
})
export type Baseline = z.infer<typeof baselineSchema>
const FORMAT = { version: 1, schema: baselineSchema }

const pathOf = ({ journal }: JournalContext, id: number) => join(journal.folderOf(id), `${NUMBER}.json.gz`)

/** The checked-out branch comes first, then the other branches. */
async function reflogsToKeep(git: Git, commonDir: string, checkpoint: Checkpoint): Promise<string[]> {
  const head = (await checkpoint.refs.get('head HEAD'))?.value
  const names = [...(await tipsIn(checkpoint)).keys()].filter((name) => /^refs\/(?!tags\/)/.test(name))
  const { format, isOutside } = await locateRefs(git, commonDir)
  const most = format === 'files' && !isOutside ? MAX_REFLOGS.files : MAX_REFLOGS.reftable
  const rank = (name: string) => (name === head ? 0 : name.startsWith('refs/heads/') ? 1 : 2)
  return ['HEAD', ...names.sort((a, b) => rank(a) - rank(b)).slice(0, most)]
}

/** What any command could change, and a checkpoint does not hold. */
async function beyondCheckpoint(git: Git, checkpoint: Checkpoint): Promise<Touched[]> {
  const commonDir = await commonDirOf(git)
  const resolutions = listFolder(toBytes(join(commonDir, 'rr-cache'))).map(({ name }) => `rr-cache/${name}`)
  const nothing = { files: [], entries: [], moves: [], refs: [], reflogs: [], sections: [], externalPaths: [] }
  const top: Touched = {
    ...nothing,
    scope: asBytes(''),
    reflogs: await reflogsToKeep(git, commonDir, checkpoint),
    sections: ['extensions'],
    gitFiles: [...GIT_FILES, ...INFO_FILES, ...resolutions.slice(0, MAX_RESOLUTIONS)],
  }
  const submodules = checkpoint.trees.filter(({ scope }) => scope !== '')
  return [
    top,
    ...submodules.map(({ scope }): Touched => ({ ...nothing, scope, moves: ['head', 'stash', 'operation'] })),
  ]
}

/** Also takes snapshot 1, of what the checkpoint lacks. */
export async function saveBaseline(repository: JournalContext, id: number, checkpoint: Checkpoint, maxBytes: number) {
  const [{ git, journal }, snapshots] = [repository, repository.snapshotsOf(id)]
  await snapshots.take(BEFORE, await snapshots.keysFor(await beyondCheckpoint(git, checkpoint)), maxBytes)
  const data = await journal.store.checkpoints.save(checkpoint)
  await writeKeepList(journal.folderOf(id), NUMBER, asBytes(''), await objectsIn(journal, data))
  await holdObjects(git, journal.store, maxBytes)
  const uncovered = await readUncovered(git)
  const folders = await readUntrackedFolders(git, uncovered)
  await writeVersioned(pathOf(repository, id), FORMAT, { checkpoint: data, uncovered, folders, time: Date.now() })
}

/** Null unless the entry's run has no preview, and its undo is still to be worked out. */
export const loadBaseline = (repository: JournalContext, id: number): Promise<Baseline | null> =>
  readVersioned(pathOf(repository, id), FORMAT)

/** Call this once the entry is written with its outcome. */
export async function dropBaseline(repository: JournalContext, id: number): Promise<void> {
  await repository.snapshotsOf(id).discard(NUMBER)
  await repository.journal.store.releaseHeld()
}
