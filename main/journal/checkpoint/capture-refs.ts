// The part of a checkpoint that is neither files nor the index: refs, the stash list, an operation in progress, the
// config.
import { createHash } from 'node:crypto'
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { holdsSecret } from '../../../shared/features/remotes/secrets'
import { asBytes, toBytes } from '../../../shared/util/bytes'
import { bytesOf } from '../../fs/buffers'
import { hasSettled, stampOf } from '../../fs/file-stamp'
import { listFolder, orNull, readBytes } from '../../fs/sync'
import { readLocalConfig } from '../../git/config/config'
import type { Git } from '../../git/git'
import { commonDirOf, gitDirOf, readGitFile } from '../../git/git-folder'
import { readRecentMoves } from '../../git/refs/recent-moves'
import { listRefValues, parseRefValues } from '../../git/refs/ref-values'
import { OPERATION_FILES, OPERATION_FOLDERS } from '../snapshot/git-files'
import { captureRefs, type RefKey } from '../snapshot/refs'
import type { CheckpointData, RefRow } from './checkpoint'
import { chunksOf, type Row } from './table'

const GIT_FILES = [...OPERATION_FILES, 'ORIG_HEAD', 'AUTO_MERGE', 'info/sparse-checkout']
const MAX_FILES_CHECKED = 1000
const MOVES_KEPT = 12
const SECRET_VARIABLE = /pass|token|secret|extraheader|apikey/
/** The stash list is an item of its own. `git maintenance` fills the prefetched refs every hour. */
const SKIPPED_REFS = /^refs\/(stash$|prefetch\/)/

type Captured = Pick<CheckpointData, 'refs' | 'refsStamp' | 'moves'>

function listBelow(folder: string, found = { folders: [folder], files: [] as string[] }) {
  for (const entry of orNull(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
    found[entry.isDirectory() ? 'folders' : 'files'].push(join(folder, entry.name))
    if (entry.isDirectory()) listBelow(join(folder, entry.name), found)
  }
  return found
}

/** Among thousands of refs, the folders have to do: Git replaces a ref by renaming a file, which their times show. */
function pathsBelow(folder: string): string[] {
  const { folders, files } = listBelow(folder)
  return files.length > MAX_FILES_CHECKED ? folders : [...folders, ...files]
}

/** Null if the times of Git's files cannot show that nothing has changed. */
function stampOfRefs(gitDir: string, commonDir: string, conflicts: string[]): string | null {
  // Git 2.54 and later can keep the refs in any folder.
  if (
    process.env.GIT_REFERENCE_BACKEND ??
    /refstorage\s*=.*:/i.exec(readBytes(toBytes(join(commonDir, 'config'))) ?? '')
  )
    return null
  const paths = [
    ...['HEAD', 'logs/HEAD', ...GIT_FILES].map((name) => join(gitDir, name)),
    ...['config', 'packed-refs', 'logs/refs/stash', 'rr-cache'].map((name) => join(commonDir, name)),
    ...[...new Set([gitDir, commonDir])].flatMap((folder) => [
      join(folder, 'reftable', 'tables.list'),
      ...pathsBelow(join(folder, 'refs')),
    ]),
    ...OPERATION_FOLDERS.flatMap((name) => pathsBelow(join(gitDir, name))),
    ...conflicts.flatMap((name) => pathsBelow(join(commonDir, name))),
  ]
  const [now, hash] = [Date.now(), createHash('sha1')]
  for (const path of paths) {
    const stats = orNull(() => statSync(path, { bigint: true, throwIfNoEntry: false }))
    if (stats && !hasSettled(stats, now)) return null
    hash.update(`${path} ${stats && stampOf(stats)}\n`)
  }
  return hash.digest('hex')
}

/** rerere's records of the conflicts that are open now. Only those can gain a resolution. */
async function openConflicts(git: Git): Promise<string[]> {
  const list = bytesOf((await readGitFile(git, 'MERGE_RR')) ?? new Uint8Array())
  return [...new Set([...list.matchAll(/(?:^|\0)([0-9a-f]{40,64})/g)].map(([, id]) => `rr-cache/${id}`))]
}

async function readRows(git: Git, commonDir: string, conflicts: string[]): Promise<Row<RefRow>[]> {
  const keys = (kind: RefKey['kind'], names: readonly string[]) =>
    names.map((name) => ({ kind, scope: asBytes(''), name }) as RefKey)
  const [values, config, items] = await Promise.all([
    listRefValues(git).then(parseRefValues),
    readLocalConfig(git),
    captureRefs(git, [
      ...keys('head', ['HEAD']),
      ...keys('gitFile', GIT_FILES),
      ...keys('gitFolder', [...OPERATION_FOLDERS, ...conflicts]),
    ]),
  ])
  const stashes = values.has('refs/stash') ? await captureRefs(git, keys('stash', ['stash'])) : []
  const rows = new Map<string, RefRow>()
  for (const { name } of listFolder(toBytes(join(commonDir, 'rr-cache')))) rows.set(`gitFolder rr-cache/${name}`, null)
  for (const { kind, name, value } of [...items, ...stashes]) if (value !== null) rows.set(`${kind} ${name}`, { value })
  for (const [name, value] of values) if (!SKIPPED_REFS.test(name)) rows.set(`ref ${name}`, { value })
  for (const [name, value] of config.sections()) {
    const isSecret = value.some(([variable, text]) => SECRET_VARIABLE.test(variable) || holdsSecret(text))
    // Taking back a change of the repository's format would leave it unreadable.
    if (name !== 'extensions') rows.set(`section ${name}`, isSecret ? null : { value })
  }
  return [...rows].filter(([key]) => !holdsSecret(key))
}

/** Runs Git only if one of its files has changed since `earlier`. */
export async function captureAllRefs(git: Git, earlier: Captured | undefined): Promise<Captured> {
  const [gitDir, commonDir, conflicts] = await Promise.all([gitDirOf(git), commonDirOf(git), openConflicts(git)])
  const refsStamp = stampOfRefs(gitDir, commonDir, conflicts)
  if (refsStamp !== null && refsStamp === earlier?.refsStamp)
    return { refs: earlier.refs, refsStamp, moves: earlier.moves }
  const [rows, moves] = await Promise.all([
    readRows(git, commonDir, conflicts),
    readRecentMoves(git, 'HEAD', MOVES_KEPT),
  ])
  return { refs: await chunksOf(rows), refsStamp, moves }
}
