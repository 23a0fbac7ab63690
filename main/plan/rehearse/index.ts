import { join } from 'node:path'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { once } from '../../../shared/util/memo'
import type { GitCommand } from '../../../shared/command/command'
import { warning } from '../../../shared/pathspec/advice/advice'
import type { Offer } from '../../../shared/model/plan'
import { reasonIn } from '../../formats/git-messages'
import type { RehearsalRequest } from '../../git/scratch/rehearsal'
import type { RepositoryState } from '../../state/state'
import { differencesFrom } from '../simulate/differences'
import type { Request } from '../verb'
import { hasSucceeded, rehearseWithFiles, type FinalAttempt } from './attempts'
import { canLimitCheckout, canUseSparseIndex, onlyCheckOut, refreshFirst } from './checkouts'
import { CopiedPaths } from './copied-paths'
import { recordFiles } from './effects'
import { refusalFor } from './failure'
import { warnOfLosses } from './losses'
import { describeMoves } from './moves'
import { NamedFiles } from './named-files'
import { commandsOnly, predictionFrom, scriptOf, type Rehearsed } from './prediction'
import { copyFilesNamedByConfig } from './programs'

export type { Rehearsed }

/** With more files, a checkout that writes none of them saves more than a sparse index does. */
const MAX_COPIED_FOR_SPARSE_INDEX = 1000

interface RehearsalOptions {
  /** The commands change no file or index entry, which makes the rehearsal far quicker. */
  refsOnly?: boolean
  /** The revision whose files will be checked out. If this key is there, a `git checkout` names no paths. */
  checksOut?: string
  /** The commits whose changes the commands apply. */
  through?: string[]
  /** For a rebase: the paths that it is known to write. Copying them at once saves an attempt. */
  touches?: Bytes[]
  /** The commands do more than check files out, as an `exec` line or an autostash does. */
  needsFiles?: boolean
  /** Effects that the rehearsal cannot show, in words. */
  moves?: string[]
  /** The commands may stop halfway, at a conflict. */
  mayStop?: boolean
  /** The commits that the commands leave unreachable are replaced by new ones, as in a rebase. */
  rewrites?: boolean
  /** Do not offer a new branch for the commits that are left on no branch. */
  offersNoBranch?: boolean
  /** The commands throw local edits away. */
  discards?: boolean
  /** Offered when local edits are in the way. */
  offersIfBlocked?: Offer[]
  /** The commands to rehearse instead, if the real ones would reach outside the scratch repository. */
  scratchCommands?: GitCommand[]
  settings?: string[]
  /** The first command contacts a remote. If it fails, `Unreachable` is thrown. */
  fetchesFirst?: boolean
}

export class Unreachable extends Error {}

/** The paths that a checkout will probably touch. */
async function likelyPaths(state: RepositoryState, { checksOut, touches }: RehearsalOptions): Promise<Bytes[]> {
  if (touches) return touches
  const oid = checksOut === undefined ? null : await state.resolveTree(checksOut)
  const differences = oid ? differencesFrom(state, await state.tree(oid)) : []
  return differences
    .filter(({ inTree, position }) => (inTree || state.isTrackedAt(position)) && !state.isSkippedAt(position))
    .map(({ path }) => path)
}

async function withFiles(
  { state, place }: Request,
  script: Omit<RehearsalRequest, 'worktree'>,
  options: RehearsalOptions,
): Promise<FinalAttempt> {
  const switches = 'checksOut' in options
  const { touches } = options
  const allowsSparseIndex = touches !== undefined && (await canUseSparseIndex(state))
  const copiesAtOnce = options.needsFiles || (allowsSparseIndex && touches.length <= MAX_COPIED_FOR_SPARSE_INDEX)
  const limitsCheckout = !copiesAtOnce && onlyCheckOut(script.commands, switches) && (await canLimitCheckout(state))
  const refreshes = touches !== undefined || (limitsCheckout && refreshFirst(script.commands, switches))
  const copied = new CopiedPaths(state, { withStale: !refreshes, allowsSparseIndex })
  const named = new NamedFiles(copied, join(toText(place.roots[0]!), toText(state.reader.scope)))
  await copied.addChanged()
  await copyFilesNamedByConfig(copied, named)
  if (options.through) await copied.add(await state.reader.changedBy(options.through))
  const likely = once(() => likelyPaths(state, options))
  return rehearseWithFiles(
    copied,
    { ...script, outside: [...named.outside], readsGitFolder: named.readsGitFolder },
    { limitsCheckout, likely },
  )
}

/** Predicts commands by running them in a scratch repository. Throws `Refused`, with Git's reason, if they fail there. */
export async function rehearse(
  request: Request,
  commands: GitCommand[],
  options: RehearsalOptions = {},
): Promise<Rehearsed> {
  const { state, action, simulation, advice } = request
  if (request.depth === 'quick') return commandsOnly(commands)
  const script = {
    ...(await scriptOf(request, (options.scratchCommands ?? commands).map(withoutChangeOfFolder))),
    settings: options.settings ?? [],
    outside: [],
    typed: null,
  }
  const final = options.refsOnly ? undefined : await withFiles(request, script, options)
  const attempt = final ?? (await state.reader.rehearsal({ ...script, worktree: null }))
  const report = attempt.refs
  const changes = final ? await recordFiles(simulation, final, final.predicted) : []

  if (!hasSucceeded(attempt)) {
    const { at, output } = attempt.outcomes.at(-1)!
    const hasConflicts = final !== undefined && final.worktree.conflicts.length > 0
    const hasMoved = report.refs.length > 0 || report.head.from !== report.head.to
    const stops = options.mayStop && (changes.length > 0 || hasMoved) && (hasConflicts || report.operation.to !== null)
    if (at === 0 && commands.length > 1 && options.fetchesFirst) throw new Unreachable()
    if (!stops) throw refusalFor(state, action, output, options.offersIfBlocked ?? []).with({ commands })
    if (!hasConflicts) advice.push(warning('side-effect', null, `Git will stop halfway: ${reasonIn(output)}.`))
  }
  const moves = [...describeMoves(report, options.mayStop ?? false), ...(options.moves ?? [])]
  const prediction = predictionFrom(request, attempt, { changes, moves, rewrites: options.rewrites })
  return {
    ...prediction,
    commands,
    offers: options.offersNoBranch ? [] : prediction.offers,
    destructive: warnOfLosses(state, advice, changes, options.discards ?? false) || prediction.destructive,
    attempt: final,
  }
}

/** Drops a leading `-C`, because the rehearsal already starts in the action's folder. */
function withoutChangeOfFolder(command: GitCommand): GitCommand {
  return command.argv[1] === '-C' ? { ...command, argv: ['git', ...command.argv.slice(3)] } : command
}
