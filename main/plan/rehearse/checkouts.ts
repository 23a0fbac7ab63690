// Some commands always make a clean file follow its index entry. The rehearsal need not copy or write such a file.
import type { GitCommand } from '../../../shared/command/command'
import { findOptions } from '../../../shared/command/find-options'
import { readInvocation, settingsIn } from '../../../shared/command/invocation'
import { MODE, isSubmodule, type Entry } from '../../../shared/model/entry'
import type { Effect } from '../../../shared/model/plan'
import type { Bytes } from '../../../shared/util/bytes'
import { isBefore } from '../../../shared/util/git-version'
import { ancestorsOf } from '../../../shared/util/paths'
import { modeOnDisk, type DiskEntry } from '../../fs/inspect'
import type { RepositoryReport } from '../../git/scratch/scratch-repository'
import { isAttributesFile, type Conversion } from '../../git/scratch/unwritten-files'
import type { RepositoryState } from '../../state/state'
import type { CopiedPaths } from './copied-paths'

/** Git tries each entry against each pattern of the sparse checkout, at each commit that it checks out. */
const MAX_PATTERN_TESTS = 5_000_000

const MERGES = /^(switch|merge|rebase|cherry-pick|revert|pull|fetch|bisect)$/
/** With these, Git overwrites files without refreshing the index first. */
const FORCING = 'f force discard-changes hard keep merge abort skip'

const hasOption = (args: string[], wanted: string) => findOptions(args, wanted).length > 0

/** `switches` says that a `git checkout` names no paths. */
export function onlyCheckOut(commands: readonly GitCommand[], switches = false): boolean {
  return commands.every(({ argv }) => {
    const invocation = readInvocation(argv)
    const { name, args } = invocation
    if (settingsIn(invocation).some(({ key }) => /^core\.(?!editor$)/.test(key))) return false
    if (name !== 'reset') return MERGES.test(name) || (name === 'checkout' && switches)
    const mode = findOptions(args, 'soft mixed hard keep merge').at(-1)?.name ?? 'mixed'
    return mode !== 'soft' && mode !== 'mixed'
  })
}

/** Whether the commands take a file whose timestamps alone have changed for a clean one. */
export const refreshFirst = (commands: readonly GitCommand[], switches = false): boolean =>
  onlyCheckOut(commands, switches) && !commands.some(({ argv }) => hasOption(readInvocation(argv).args, FORCING))

export async function canLimitCheckout(state: RepositoryState): Promise<boolean> {
  const { constants, index } = state
  if (index.hasFlags || (await constants.backend()) !== 'git') return false
  // Older versions merge through the working tree.
  return !isBefore(await constants.version(), 2, 34) && !(await state.config()).flag('core.sparsecheckout')
}

/** Older versions expand a sparse index for some of the commands, which then take longer than without it. */
export const canUseSparseIndex = async (state: RepositoryState): Promise<boolean> =>
  (await canLimitCheckout(state)) && !isBefore(await state.constants.version(), 2, 38)

export function suitsLimitedCheckout(copied: CopiedPaths): boolean {
  const patterns = [...copied.paths].filter((path) => !path.endsWith('.gitattributes'))
  // In a sparse checkout, Git only warns of an untracked file that is in the way.
  return !copied.hasUntracked() && patterns.length * copied.state.table.size <= MAX_PATTERN_TESTS
}

/** Whether the file's new bytes may be the old ones although its blob changes, or the other way round. */
function isInDoubt(from: Entry, to: Entry, { size }: DiskEntry, conversion?: Conversion): boolean {
  if (!conversion) return false
  const [fromSize, toSize] = conversion.sizes
  if (from.oid === to.oid) return conversion.writes !== 'blob' || fromSize !== size
  if (toSize === null) return true
  return fromSize === size ? conversion.writes === 'crlf' && toSize < size : toSize === size
}

/** What becomes of the files that were not copied. Null if, for one of them, Git has to see the real file. */
export async function predictFiles(copied: CopiedPaths, { worktree, refs }: RepositoryReport) {
  const { state } = copied
  const changes = new Map(worktree!.entries.map((change) => [change.path, change]))
  const written = new Map(worktree!.written.map(({ path, effect }) => [path, effect]))
  const conversions = new Map(worktree!.conversions.map((conversion) => [conversion.path, conversion]))
  const paths = [...new Set([...changes.keys(), ...written.keys(), ...refs.visited, ...worktree!.passed])].filter(
    (path) => !copied.paths.has(path),
  )
  const found = await state.inspect(paths)
  const parents = [...new Set(paths.filter((_, at) => !found[at]).flatMap(ancestorsOf))]
  const parentsFound = await state.inspect(parents)
  const inTheWay = new Set(parents.filter((_, at) => parentsFound[at] && parentsFound[at].kind !== 'folder'))
  const trustsModes = (await state.config()).flag('core.filemode', true)

  const effectAt = (path: Bytes, onDisk: DiskEntry | null): Effect | undefined => {
    const from = state.entry(path)
    const entries = changes.get(path)?.to ?? (from ? [{ ...from, skipWorktree: true }] : [])
    const [to] = entries
    if (isSubmodule(from) || entries.some(isSubmodule) || (from === null) !== (onDisk === null)) return undefined
    if (
      onDisk
        ? onDisk.kind !== (from!.mode === MODE.symlink ? 'symlink' : 'file')
        : ancestorsOf(path).some((at) => inTheWay.has(at))
    )
      return undefined
    if (written.has(path)) return to?.stage || isAttributesFile(path) ? written.get(path) : undefined
    if (!to) return from && 'delete'
    if (to.stage > 0 || !to.skipWorktree) return undefined
    if (!from || !onDisk) return 'add'
    if (isInDoubt(from, to, onDisk, conversions.get(path))) return undefined
    if (from.oid !== to.oid) return 'modify'
    return modeOnDisk(onDisk) === to.mode ? null : trustsModes ? 'modify' : undefined
  }
  const effects = new Map<Bytes, Effect>()
  for (const [at, path] of paths.entries()) {
    const effect = effectAt(path, found[at] ?? null)
    if (effect === undefined) return null
    effects.set(path, effect)
  }
  return effects
}
