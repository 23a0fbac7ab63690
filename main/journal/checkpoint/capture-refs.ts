// The part of a checkpoint that is neither files nor the index: refs, the stash list, an operation in progress, the
// config.
import { join } from 'node:path'
import { holdsSecret } from '../../../shared/features/remotes/secrets'
import { asBytes, toBytes } from '../../../shared/util/bytes'
import { bytesOf } from '../../fs/buffers'
import { pathsFrom, stampOfFiles } from '../../fs/stamp-files'
import { listFolder } from '../../fs/sync'
import { readLocalConfig } from '../../git/config/config'
import type { Git } from '../../git/git'
import { commonDirOf, gitDirOf, readGitFile } from '../../git/git-folder'
import { readRefValues, readRefsDigest, saveLooseListing } from '../../git/refs/all-refs'
import { readRecentMoves } from '../../git/refs/recent-moves'
import { locateRefs } from '../../git/refs/storage/location'
import { OPERATION_FILES, OPERATION_FOLDERS, SESSION_FILES, SESSION_FOLDERS } from '../snapshot/git-files'
import { captureRefs, type RefKey } from '../snapshot/refs'
import { WORKTREE_CONFIG } from '../snapshot/sections'
import type { CheckpointData, RefRow } from './checkpoint'
import { chunksOf, type Row } from './table'

const GIT_FILES = [
  ...OPERATION_FILES,
  ...SESSION_FILES,
  'ORIG_HEAD',
  'AUTO_MERGE',
  'info/sparse-checkout',
  WORKTREE_CONFIG,
]
const GIT_FOLDERS = [...OPERATION_FOLDERS, ...SESSION_FOLDERS]
const MOVES_KEPT = 12
const SECRET_VARIABLE = /pass|token|secret|extraheader|apikey/i
/** The stash list is an item of its own. `git maintenance` fills the prefetched refs every hour. */
const SKIPPED_REFS = /^refs\/(stash$|prefetch\/)/

const mayHoldSecret = (variable: string, text: string) => SECRET_VARIABLE.test(variable) || holdsSecret(text)

type Captured = Pick<CheckpointData, 'refs' | 'refsStamp' | 'moves'>

/** Null if the times of Git's files cannot show that nothing has changed. */
async function stampOfRefs(git: Git, gitDir: string, commonDir: string, conflicts: string[]): Promise<string | null> {
  const { folderOf } = await locateRefs(git, commonDir)
  const stamp = stampOfFiles([
    ...[...new Set([gitDir, folderOf(gitDir)])].flatMap((folder) =>
      ['HEAD', 'logs/HEAD', ...GIT_FILES].map((name) => toBytes(join(folder, name))),
    ),
    ...['config', 'rr-cache'].map((name) => toBytes(join(commonDir, name))),
    toBytes(join(folderOf(commonDir), 'logs/refs/stash')),
    ...GIT_FOLDERS.flatMap((name) => pathsFrom(toBytes(join(gitDir, name)))),
    ...conflicts.flatMap((name) => pathsFrom(toBytes(join(commonDir, name)))),
  ])
  return stamp && `${stamp} ${await readRefsDigest(git)}`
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
    readRefValues(git),
    readLocalConfig(git),
    captureRefs(git, [
      ...keys('head', ['HEAD']),
      ...keys('gitFile', GIT_FILES),
      ...keys('gitFolder', [...GIT_FOLDERS, ...conflicts]),
    ]),
  ])
  const stashes = values.has('refs/stash') ? await captureRefs(git, keys('stash', ['stash'])) : []
  const rows = new Map<string, RefRow>()
  for (const { name } of listFolder(toBytes(join(commonDir, 'rr-cache')))) rows.set(`gitFolder rr-cache/${name}`, null)
  for (const { kind, name, value } of [...items, ...stashes]) {
    const isSecret = name === WORKTREE_CONFIG && typeof value === 'string' && mayHoldSecret(value, value)
    if (value !== null) rows.set(`${kind} ${name}`, isSecret ? null : { value })
  }
  for (const [name, value] of config.sections()) {
    const isSecret = value.some(([variable, text]) => mayHoldSecret(variable, text))
    rows.set(`section ${name}`, isSecret ? null : { value })
  }
  const kept: Row<RefRow>[] = [...rows].filter(([key]) => !holdsSecret(key))
  values.forEach((value, name) => SKIPPED_REFS.test(name) || kept.push([`ref ${name}`, { value }]))
  return kept
}

/** Runs Git only if one of its files has changed since `earlier`. */
export async function captureAllRefs(git: Git, earlier: Captured | undefined): Promise<Captured> {
  const [gitDir, commonDir, conflicts] = await Promise.all([gitDirOf(git), commonDirOf(git), openConflicts(git)])
  const refsStamp = await stampOfRefs(git, gitDir, commonDir, conflicts)
  if (refsStamp !== null && refsStamp === earlier?.refsStamp)
    return { refs: earlier.refs, refsStamp, moves: earlier.moves }
  const [rows, moves] = await Promise.all([
    readRows(git, commonDir, conflicts),
    readRecentMoves(git, 'HEAD', MOVES_KEPT),
  ])
  await saveLooseListing(git)
  return { refs: await chunksOf(rows), refsStamp, moves }
}
