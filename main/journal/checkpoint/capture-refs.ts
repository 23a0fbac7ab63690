// The part of a checkpoint that is neither files nor the index: refs, the stash list, an operation in progress, the
// config.
import { join } from 'node:path'
import { holdsSecret } from '../../../shared/features/remotes/secrets'
import { asBytes, toBytes } from '../../../shared/util/bytes'
import type { RefList } from '../../formats/ref-list'
import { bytesOf } from '../../fs/buffers'
import { pathsFrom, stampOfFiles } from '../../fs/stamp-files'
import { listFolder } from '../../fs/sync'
import { readLocalConfig } from '../../git/config/config'
import type { Git } from '../../git/git'
import { commonDirOf, gitDirOf, readGitFile } from '../../git/git-folder'
import { readRefListing, readRefsDigest, refsWithDigest, saveLooseListing } from '../../git/refs/all-refs'
import { readRecentMoves } from '../../git/refs/recent-moves'
import { locateRefs } from '../../git/refs/storage/location'
import { OPERATION_FILES, OPERATION_FOLDERS, SESSION_FILES, SESSION_FOLDERS } from '../snapshot/git-files'
import { captureRefs, type RefKey } from '../snapshot/refs'
import { WORKTREE_CONFIG } from '../snapshot/sections'
import type { CheckpointData, RefRow } from './checkpoint'
import { chunksOf, type Chunk, type Row } from './table'

const GIT_FILES = [
  ...OPERATION_FILES,
  ...SESSION_FILES,
  'ORIG_HEAD',
  'AUTO_MERGE',
  'info/sparse-checkout',
  WORKTREE_CONFIG,
]
const GIT_FOLDERS = [...OPERATION_FOLDERS, ...SESSION_FOLDERS]
const REF_ROW = 'ref '
const MOVES_KEPT = 12
const SECRET_VARIABLE = /pass|token|secret|extraheader|apikey/i
/** The stash list is an item of its own. `git maintenance` fills the prefetched refs every hour. */
export const SKIPPED_REFS = /^refs\/(stash$|prefetch\/)/

const mayHoldSecret = (variable: string, text: string) => SECRET_VARIABLE.test(variable) || holdsSecret(text)

type Captured = Pick<CheckpointData, 'refs' | 'refsStamp' | 'moves'>

/** Of all but the refs below `refs/`. Null if the times of Git's files cannot show that nothing has changed. */
async function stampOfOthers(git: Git, gitDir: string, commonDir: string, conflicts: string[]): Promise<string | null> {
  const { folderOf } = await locateRefs(git, commonDir)
  return stampOfFiles([
    ...[...new Set([gitDir, folderOf(gitDir)])].flatMap((folder) =>
      ['HEAD', 'logs/HEAD', ...GIT_FILES].map((name) => toBytes(join(folder, name))),
    ),
    ...['config', 'rr-cache'].map((name) => toBytes(join(commonDir, name))),
    toBytes(join(folderOf(commonDir), 'logs/refs/stash')),
    ...GIT_FOLDERS.flatMap((name) => pathsFrom(toBytes(join(gitDir, name)))),
    ...conflicts.flatMap((name) => pathsFrom(toBytes(join(commonDir, name)))),
  ])
}

/** rerere's records of the conflicts that are open now. Only those can gain a resolution. */
async function openConflicts(git: Git): Promise<string[]> {
  const list = bytesOf((await readGitFile(git, 'MERGE_RR')) ?? new Uint8Array())
  return [...new Set([...list.matchAll(/(?:^|\0)([0-9a-f]{40,64})/g)].map(([, id]) => `rr-cache/${id}`))]
}

/** All but the rows of the refs below `refs/`. */
async function readOtherRows(
  git: Git,
  commonDir: string,
  conflicts: string[],
  hasStash: Promise<boolean>,
): Promise<Row<RefRow>[]> {
  const keys = (kind: RefKey['kind'], names: readonly string[]) =>
    names.map((name) => ({ kind, scope: asBytes(''), name }) as RefKey)
  const [config, stashes, items] = await Promise.all([
    readLocalConfig(git),
    hasStash.then((has) => (has ? captureRefs(git, keys('stash', ['stash'])) : [])),
    captureRefs(git, [
      ...keys('head', ['HEAD']),
      ...keys('gitFile', GIT_FILES),
      ...keys('gitFolder', [...GIT_FOLDERS, ...conflicts]),
    ]),
  ])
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
  return [...rows].filter(([key]) => !holdsSecret(key))
}

/** The refs that a checkpoint has, if this process still knows them. Its stamp ends with their digest. */
export const refsKnownIn = ({ refsStamp }: Captured): RefList | undefined =>
  refsWithDigest(refsStamp?.split(' ')[1] ?? '')

/** The ref that a row is for. Null for any other row. */
const refIn = (key?: string) => (key?.startsWith(REF_ROW) ? key.slice(REF_ROW.length) : null)

/** Takes over the earlier chunks that hold only refs, none of which has changed. */
async function chunksFor(refs: RefList, others: Row<RefRow>[], earlier?: Captured): Promise<Chunk[]> {
  const changed = earlier && refsKnownIn(earlier)?.namesUnlike(refs)
  const old = changed ? earlier.refs : []
  const chunks: Chunk[] = []
  let start: string | null = null
  const rebuildUpTo = async (end: string | null) => {
    const rows = others.filter(([key]) => (key < REF_ROW ? start === null : end === null))
    refs.between(start, end).forEach((value, name) => SKIPPED_REFS.test(name) || rows.push([REF_ROW + name, { value }]))
    chunks.push(...(await chunksOf(rows)))
  }
  for (const [at, chunk] of old.entries()) {
    const [from, to] = [refIn(chunk.first), refIn(old[at + 1]?.first)]
    if (from === null || to === null || changed!.some((name) => from <= name && name < to)) continue
    await rebuildUpTo(from)
    chunks.push(chunk)
    start = to
  }
  await rebuildUpTo(null)
  return chunks
}

/** Runs Git only if one of its files has changed since `earlier`. */
export async function captureAllRefs(git: Git, earlier: Captured | undefined): Promise<Captured> {
  const [gitDir, commonDir, conflicts] = await Promise.all([gitDirOf(git), commonDirOf(git), openConflicts(git)])
  const stamp = await stampOfOthers(git, gitDir, commonDir, conflicts)
  if (
    stamp !== null &&
    earlier?.refsStamp?.startsWith(stamp) &&
    earlier.refsStamp === `${stamp} ${await readRefsDigest(git)}`
  )
    return { refs: earlier.refs, refsStamp: earlier.refsStamp, moves: earlier.moves }
  const listing = readRefListing(git)
  const hasStash = listing.then(({ refs }) => refs.has('refs/stash'))
  const [{ refs, digest }, others, moves] = await Promise.all([
    listing,
    readOtherRows(git, commonDir, conflicts, hasStash),
    readRecentMoves(git, 'HEAD', MOVES_KEPT),
  ])
  await saveLooseListing(git)
  return { refs: await chunksFor(refs, others, earlier), refsStamp: digest && `${stamp} ${digest}`, moves }
}
