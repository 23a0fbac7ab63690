import { actionOf } from '../../../shared/model/action'
import { displayPath, visible, type Bytes } from '../../../shared/util/bytes'
import type { GitCommand } from '../../../shared/command/command'
import { shortOid } from '../../../shared/model/entry'
import { note, warning } from '../../../shared/pathspec/advice/advice'
import type { Change, Offer } from '../../../shared/model/plan'
import { countOf, listOf } from '../../../shared/util/wording'
import type { RepositoryState } from '../../state/state'
import { differencesFrom } from '../simulate/differences'
import type { Prediction, Request } from '../verb'
import { tagOf } from '../../git/cancellation'
import { noteFiles, noteRefs } from './effects'
import { refusalFor } from './failure'
import { describeMoves, renameIn } from './moves'
import type { RefReport } from '../../git/scratch/ref-report'
import { rehearseWithFiles, type FinalAttempt } from './attempts'
import { reasonIn } from '../../formats/git-messages'

const PLACE_BOUND = /^core\.(worktree|bare|repositoryformatversion|editor)$/
const INHERITED = /^(core|user|author|committer|merge|rebase|checkout|rerere|diff|filter|i18n)\.[^=]*$/

export interface RehearsalOptions {
  /** No file or index entry can change, which makes it far quicker. */
  refsOnly?: boolean
  /** The revision whose files will be checked out. */
  toward?: string
  /** The commits whose changes it applies. */
  through?: string[]
  /** What it does that the rehearsal cannot show. */
  moves?: string[]
  /** It may stop halfway, at a conflict. */
  mayStop?: boolean
  /** The commits that it leaves behind are replaced by new ones. */
  rewrites?: boolean
  /** It offers no new branch for the commits that it leaves on none. */
  offersNoBranch?: boolean
  /** It throws local edits away. */
  discards?: boolean
  /** Offered when local edits are in the way. */
  offersIfBlocked?: Offer[]
  /** What is rehearsed, where the real commands would reach outside the scratch repository. */
  scratchCommands?: GitCommand[]
  settings?: string[]
  /** The first command asks a remote. If it fails, `Unreachable` is thrown. */
  fetchesFirst?: boolean
}

export class Unreachable extends Error {}

export interface Rehearsed extends Prediction {
  attempt?: FinalAttempt
}

/** A conditional include that names the repository's place would not hold for the scratch copy. */
async function settingsOf(state: RepositoryState): Promise<string[]> {
  const config = await state.config()
  if (!config.keys().some((key) => key.startsWith('include'))) return []
  return config
    .keys()
    .filter((key) => INHERITED.test(key) && !PLACE_BOUND.test(key))
    .map((key) => `${key}=${config.get(key)}`)
}

async function likelyPaths(state: RepositoryState, { toward, through }: RehearsalOptions): Promise<Bytes[]> {
  if (through) return state.reader.changedBy(through)
  const oid = toward === undefined ? null : await state.resolveTree(toward)
  const differences = oid ? differencesFrom(state, await state.tree(oid)) : []
  return differences
    .filter(({ inTree, position }) => (inTree || state.isTrackedAt(position)) && !state.isSkippedAt(position))
    .map(({ path }) => path)
}

/** Gives the offer to keep those commits on a new branch. */
function warnOfOrphans({ action, advice }: Request, { orphans: { count, newest } }: RefReport): Offer[] {
  if (count === 0) return []
  const named = newest.map(({ oid, subject }) => `${shortOid(oid)} ${visible(subject)}`)
  const more = count > named.length ? `; and ${count - named.length} more` : ''
  advice.push(
    warning('side-effect', null, `This leaves ${countOf(count, 'commit')} on no branch: ${named.join('; ')}${more}.`),
  )
  const tip = newest[0]!.oid
  const label = `Keep ${count === 1 ? 'it' : 'them'} on a new branch`
  return [{ label, action: actionOf('branch', {}, `kept-${shortOid(tip)}`, tip), then: action }]
}

/** Warns of what is overwritten and is in no commit. True if there is any. */
function warnOfLosses({ state, advice }: Request, changes: Change[], discards: boolean): boolean {
  const overwritten = changes.filter(({ worktree }) => worktree === 'modify' || worktree === 'delete')
  const untracked = overwritten
    .filter(({ path }) => !state.isTrackedAt(state.positionOf(path)))
    .map(({ path }) => displayPath(path))
  const edited = discards
    ? changes.filter(({ path, worktree }) => state.status(path)?.staged ?? (worktree && state.status(path)?.unstaged))
    : []
  if (untracked.length > 0)
    advice.push(
      warning('side-effect', null, `This overwrites or deletes ${listOf(untracked)}, which Git does not track.`),
    )
  if (edited.length > 0)
    advice.push(
      warning(
        'side-effect',
        null,
        `This discards your changes to ${listOf(edited.map(({ path }) => displayPath(path)))}.`,
      ),
    )
  return untracked.length + edited.length > 0
}

/** Predicts commands by running them in a scratch repository. Throws `Refused`, with Git's reason, if they fail there. */
export async function rehearse(
  request: Request,
  commands: GitCommand[],
  options: RehearsalOptions = {},
): Promise<Rehearsed> {
  const { state, place, action, simulation, advice } = request
  if (request.depth === 'quick') return { commands, isCommandOnly: true, worthwhile: true }
  const settings = [...(await settingsOf(state)), ...(options.settings ?? [])]
  const script = {
    tag: tagOf(action),
    commands: (options.scratchCommands ?? commands).map(withoutChangeOfFolder),
    folder: action.folder ?? place.folder,
    settings,
  }
  const final = options.refsOnly ? undefined : await rehearseWithFiles(state, script, await likelyPaths(state, options))
  const attempt = final ?? (await state.reader.rehearsal({ ...script, worktree: null }))
  const report = attempt.refs
  const { changes, conflicts } = final ? noteFiles(simulation, final) : { changes: [], conflicts: [] }

  const hasMoved = report.refs.length > 0 || report.head.from !== report.head.to
  const stops =
    options.mayStop && (changes.length > 0 || hasMoved) && (conflicts.length > 0 || report.operation.to !== null)
  if (attempt.failedAt === 0 && commands.length > 1 && options.fetchesFirst) throw new Unreachable()
  if (!attempt.succeeded && !stops)
    throw refusalFor(state, action, attempt.output, options.offersIfBlocked ?? []).with({ commands })
  if (!attempt.succeeded && conflicts.length === 0)
    advice.push(warning('side-effect', null, `Git will stop halfway: ${reasonIn(attempt.output)}.`))
  noteRefs(request, attempt)

  const changed = new Set(changes.map(({ path }) => path))
  const fresh = conflicts.filter((path) => changed.has(path))
  if (fresh.length > 0)
    advice.push(
      warning('side-effect', null, `${countOf(fresh.length, 'file')} will be in conflict, for you to resolve.`),
    )
  const moves = [...describeMoves(report, options.mayStop ?? false), ...(options.moves ?? [])]
  const offers = options.rewrites ? [] : warnOfOrphans(request, report)
  const orphans = !options.rewrites && report.orphans.count > 0
  const carried =
    changes.length === 0
      ? []
      : state.changed.filter((file) => (file.staged ?? file.unstaged) && !changed.has(file.path))
  if (moves.length + changes.length === 0)
    advice.push(note('side-effect', null, 'Everything is already as this would leave it.'))
  return {
    commands,
    moves,
    offers: options.offersNoBranch ? [] : offers,
    conflicts: fresh,
    stops: !attempt.succeeded,
    spared: carried.map(({ path }) => ({ path, reason: 'Your edit is kept' })),
    worthwhile: moves.length > 0,
    destructive: warnOfLosses(request, changes, options.discards ?? false) || orphans,
    needsReview:
      changes.length > 0 ||
      (!renameIn(report) && report.refs.some(({ to, lost }) => to === null || lost)) ||
      report.stashes.to.length < report.stashes.from.length,
    report,
    attempt: final,
  }
}

/** The script starts in the action's folder. */
function withoutChangeOfFolder(command: GitCommand): GitCommand {
  return command.argv[1] === '-C' ? { ...command, argv: ['git', ...command.argv.slice(3)] } : command
}
