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
import { recordFiles, recordRefs } from './effects'
import { refusalFor } from './failure'
import { describeMoves, renameIn } from './moves'
import type { RefReport } from '../../git/scratch/ref-report'
import { rehearseWithFiles, type FinalAttempt } from './attempts'
import { reasonIn } from '../../formats/git-messages'

const NOT_INHERITED = /^core\.(worktree|bare|repositoryformatversion|editor)$/
const INHERITED = /^(core|user|author|committer|merge|rebase|checkout|rerere|diff|filter|i18n)\.[^=]*$/

interface RehearsalOptions {
  /** The commands change no file or index entry, which makes the rehearsal far quicker. */
  refsOnly?: boolean
  /** The revision whose files will be checked out. */
  checksOut?: string
  /** The commits whose changes the commands apply. */
  through?: string[]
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

export interface Rehearsed extends Prediction {
  attempt?: FinalAttempt
}

/** Settings to pass explicitly, because an `includeIf` on the repository's path would not apply to the scratch copy. */
async function settingsOf(state: RepositoryState): Promise<string[]> {
  const config = await state.config()
  if (!config.keys().some((key) => key.startsWith('include'))) return []
  return config
    .keys()
    .filter((key) => INHERITED.test(key) && !NOT_INHERITED.test(key))
    .map((key) => `${key}=${config.get(key)}`)
}

async function likelyPaths(state: RepositoryState, { checksOut, through }: RehearsalOptions): Promise<Bytes[]> {
  if (through) return state.reader.changedBy(through)
  const oid = checksOut === undefined ? null : await state.resolveTree(checksOut)
  const differences = oid ? differencesFrom(state, await state.tree(oid)) : []
  return differences
    .filter(({ inTree, position }) => (inTree || state.isTrackedAt(position)) && !state.isSkippedAt(position))
    .map(({ path }) => path)
}

/** Warns of commits that would be left on no branch. Returns an offer to keep them on a new one. */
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

/** Warns if content that is in no commit would be overwritten. Returns true if it warned. */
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
  if (request.depth === 'quick') return { commands, isCommandOnly: true, hasOtherEffects: true }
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
  const { changes, conflicts } = final ? recordFiles(simulation, final) : { changes: [], conflicts: [] }

  const hasMoved = report.refs.length > 0 || report.head.from !== report.head.to
  const stops =
    options.mayStop && (changes.length > 0 || hasMoved) && (conflicts.length > 0 || report.operation.to !== null)
  if (attempt.failedAt === 0 && commands.length > 1 && options.fetchesFirst) throw new Unreachable()
  if (!attempt.succeeded && !stops)
    throw refusalFor(state, action, attempt.output, options.offersIfBlocked ?? []).with({ commands })
  if (!attempt.succeeded && conflicts.length === 0)
    advice.push(warning('side-effect', null, `Git will stop halfway: ${reasonIn(attempt.output)}.`))
  recordRefs(request, attempt)

  const changed = new Set(changes.map(({ path }) => path))
  const newConflicts = conflicts.filter((path) => changed.has(path))
  if (newConflicts.length > 0)
    advice.push(
      warning('side-effect', null, `${countOf(newConflicts.length, 'file')} will be in conflict, for you to resolve.`),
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
    conflicts: newConflicts,
    stops: !attempt.succeeded,
    leftAlone: carried.map(({ path }) => ({ path, reason: 'Your edit is kept' })),
    hasOtherEffects: moves.length > 0,
    destructive: warnOfLosses(request, changes, options.discards ?? false) || orphans,
    needsReview:
      changes.length > 0 ||
      (!renameIn(report) && report.refs.some(({ to, lost }) => to === null || lost)) ||
      report.stashes.to.length < report.stashes.from.length,
    report,
    attempt: final,
  }
}

/** Drops a leading `-C`, because the rehearsal already starts in the action's folder. */
function withoutChangeOfFolder(command: GitCommand): GitCommand {
  return command.argv[1] === '-C' ? { ...command, argv: ['git', ...command.argv.slice(3)] } : command
}
