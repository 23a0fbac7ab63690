// A rehearsal starts with the changed files alone. If Git touches others, those are copied too and it starts over.
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, baseName, withoutTrailingSlash } from '../../../shared/util/paths'
import type { Effect } from '../../../shared/model/plan'
import { joinNul } from '../../fs/buffers'
import { allPositions } from '../../state/sources'
import type { RepositoryState } from '../../state/state'
import { indexEffects } from '../../state/index-differences'
import { cannotPredict } from '../refusal'
import type { PathsToCopy } from '../../git/scratch/copy-files'
import type { RehearsalRequest, RehearsalResult } from '../../git/scratch/rehearsal'
import { IndexListing } from '../../formats/index/listing'

const MAX_ATTEMPTS = 6
const READ_BY_GIT = /^\.git(attributes|modules)$/

/** The paths that the scratch repository has just as the real one does: as a file, as a folder or not at all. */
class CopiedPaths {
  readonly copiedPaths = new Set<Bytes>()
  private readonly files = new Set<Bytes>()
  private readonly folders = new Set<Bytes>()
  private readonly repositories = new Set<Bytes>()

  constructor(private readonly state: RepositoryState) {}

  /** Copies these paths too. Returns true if that changes the scratch repository. */
  async add(paths: readonly Bytes[]): Promise<boolean> {
    const { state } = this
    const newPaths = [...new Set(paths)].filter((path) => !this.copiedPaths.has(path))
    const found = await state.inspect(newPaths)
    const known = this.files.size + this.folders.size + this.repositories.size
    const isTracked = (path: Bytes) => state.isTrackedAt(state.positionOf(path))
    for (const [at, path] of newPaths.entries()) {
      this.copiedPaths.add(path)
      if (found[at]?.kind === 'folder') await this.addFolder(path)
      else if (found[at]) this.files.add(path)
    }
    // Also copy a file that is where a parent folder is needed, and the ignore rules: Git overwrites only ignored
    // files.
    const untracked = newPaths.filter((path, at) => !found[at] || found[at].kind === 'folder' || !isTracked(path))
    const folders = [...new Set(untracked.flatMap(ancestorsOf))]
    const rules = [...folders.map((folder) => `${folder}/.gitignore`), ...(untracked.length > 0 ? ['.gitignore'] : [])]
    const around = [...folders, ...rules.map(asBytes)]
    ;(await state.inspect(around)).forEach((entry, at) => entry && entry.kind !== 'folder' && this.addFile(around[at]!))
    return this.files.size + this.folders.size + this.repositories.size > known || newPaths.some(isTracked)
  }

  private addFile(path: Bytes): void {
    this.copiedPaths.add(path)
    this.files.add(path)
  }

  private async addFolder(path: Bytes): Promise<void> {
    if ((await this.state.inspect([asBytes(`${path}/.git`)]))[0]) return void this.repositories.add(path)
    const { files, folders } = await this.state.listBelow(path)
    const isNested = (each: Bytes) => each.endsWith('/.git')
    const nested = [...files, ...folders].filter(isNested).map((each) => asBytes(each.slice(0, -'/.git'.length)))
    const isOurs = (each: Bytes) => !nested.some((repository) => `${each}/`.startsWith(`${repository}/`))
    for (const repository of nested) [this.repositories, this.copiedPaths].forEach((set) => set.add(repository))
    for (const folder of folders.filter(isOurs)) this.folders.add(folder)
    for (const file of files.filter(isOurs)) this.addFile(file)
  }

  async pathsToCopy(): Promise<PathsToCopy> {
    const { state } = this
    const stale = new Set(await state.staleFiles())
    const files = [...this.files]
    return {
      files,
      stale: files.filter((path) => stale.has(path) || state.status(path)?.unstaged || state.status(path)?.conflict),
      flagged: files.filter((path) => state.isFlaggedAt(state.positionOf(path))),
      folders: [...this.folders],
      repositories: [...this.repositories],
    }
  }
}

export interface FinalAttempt extends RehearsalResult {
  worktree: NonNullable<RehearsalResult['worktree']>
  listing: IndexListing
  inIndex: Map<Bytes, Effect>
}

/** `likely` are paths that the commands will probably touch. Naming them saves an attempt. */
export async function rehearseWithFiles(
  state: RepositoryState,
  script: Omit<RehearsalRequest, 'worktree'>,
  likely: readonly Bytes[],
): Promise<FinalAttempt> {
  const { table } = state
  const positions = allPositions(table)
  const copied = new CopiedPaths(state)
  await copied.add([
    ...state.changed.filter((file) => file.staged || file.unstaged || file.conflict).map(({ path }) => path),
    ...(await state.staleFiles()),
    ...table.pathsAt(positions).filter((path) => path.includes('.git') && READ_BY_GIT.test(baseName(path))),
    ...likely.map(withoutTrailingSlash),
  ])
  // A sparse checkout resets the skip-worktree flags, so there the absent files are marked assume-unchanged instead.
  const flag = (await state.config()).flag('core.sparsecheckout') ? '--assume-unchanged' : '--skip-worktree'
  const hasIntents = state.changed.some(({ position }) => state.entriesAt(position)[0]?.intentToAdd)

  for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
    const isAbsent = (at: number) =>
      state.isTrackedAt(at) && !state.isSkippedAt(at) && !copied.copiedPaths.has(table.at(at))
    const absent = joinNul(table.pathsAt(positions.filter(isAbsent)))
    const attempt = await state.reader.rehearsal({
      ...script,
      worktree: { pathsToCopy: await copied.pathsToCopy(), absent, flag, hasIntents },
    })
    const worktree = attempt.worktree!
    const listing = IndexListing.parse(worktree.index)
    const inIndex = indexEffects(state.index, listing)
    const intents = new Set(worktree.intents)
    for (const { path, position } of hasIntents ? state.changed : []) {
      if (!inIndex.has(path) && state.entriesAt(position)[0]?.intentToAdd && !intents.has(path))
        inIndex.set(path, 'modify')
    }
    const touched = [
      ...inIndex.keys(),
      ...worktree.written.map(({ path }) => path),
      ...attempt.refs.visited,
      ...flagsChanged(state, listing, flag),
    ]
    if (!(await copied.add(touched))) return { ...attempt, worktree, listing, inIndex }
  }
  throw cannotPredict('which files this command touches')
}

/**
 * The entries that lost `flag`, because an equal entry replaced them or they left the sparse checkout. Their files may
 * be gone.
 */
function flagsChanged(state: RepositoryState, listing: IndexListing, flag: string): Bytes[] {
  const expected = flag === '--skip-worktree' ? /[Ss]/ : /h/
  return listing.paths.filter(
    (path, at) => !expected.test(listing.tagAt(at)) && !state.isSkippedAt(state.positionOf(path)),
  )
}
