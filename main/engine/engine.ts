import { isGitCommand } from '../../shared/command/command'
import type { Action } from '../../shared/model/action'
import { toText, type Bytes } from '../../shared/util/bytes'
import { blobsIn } from '../../shared/model/entry'
import { withoutTrailingSlash } from '../../shared/util/paths'
import type { TypedCommand } from '../../shared/model/plan'
import type { RepositorySummary } from '../../shared/model/repository'
import { mergeUnique } from '../../shared/util/merge-unique'
import { foldersAbove } from '../fs/inspect'
import { finalRefusal, refuseWhileLocked, type Plan } from '../plan/planner'
import { certaintyOf, fileCountOf, fingerprintOf, isIdle } from '../plan/summary'
import { readCommandLine } from '../plan/parse/command-line'
import type { Place, PlanContext } from '../plan/verb'
import { PlanCache } from '../plan/plan-cache'
import type { QueryContext } from '../plan/query-context'
import { planQueries } from '../plan/queries'
import { findSetup } from '../features/remotes/setup/verbs'
import { typedSetup } from '../features/remotes/setup/typed'
import type { PreparedPlan } from '../run/context'
import { abandoningIn } from '../plan/abandoning'
import { abridged, adviseOnPlan } from '../plan/advice'
import { VERBS } from './verbs'
import type { Reader } from './reads'
import type { IndexFacts } from '../journal/snapshots'
import { checkpointFactsOf, type TreeFacts } from '../journal/checkpoint/facts'
import { withUntracked, type StatusReading } from '../state/load-state'
import { featureQueries } from './queries'
import { NO_FILES, hasHooks, runsHooks, type Region } from '../state/region'
import { staysOffFiles } from '../state/footprint'
import { perFullRead, type RepositoryState } from '../state/state'
import { States } from '../state/states'
import { summaryOf } from '../features/changes/summary'
import { regionOf } from '../plan/region'

const MAX_STATUS_AGE_MS = 2000

/**
 * Cached until the next full refresh: finding them walks the working tree, which is too slow to repeat for each saved
 * file.
 */
const ignoredFoldersOf = perFullRead((state) => state.ignoredFolders())

/** An autostash writes a deleted file and deletes it again, along with its empty folders. No rehearsal shows that. */
const foldersOfDeleted = ({ changed }: RepositoryState) =>
  foldersAbove(changed.filter(({ unstaged }) => unstaged === 'D').map(({ path }) => path))

/**
 * Answers every query about one repository from its latest state. Everything it holds can be read again, so a new
 * engine can replace one that crashed.
 */
class CoreEngine {
  private readonly states: States
  private summarized: RepositoryState | null = null
  private prepared: { region: Region | null; keepsEntries: boolean } | null = null
  /** The last plan that the command line has shown. */
  private previewed: Plan | null = null

  readonly #plans: PlanCache

  static create(reader: Reader, place: Place) {
    const core = new CoreEngine(reader, place)
    const context: QueryContext = {
      place,
      verbs: VERBS,
      state: () => core.#state(),
      plan: (action, depth) => core.#plans.get(action, depth),
    }
    const queries = mergeUnique(planQueries(context, core.#plans), featureQueries(context))
    const preview: typeof queries.preview = async (action, depth, options) => {
      core.previewed = await core.#plans.get(action, depth)
      return queries.preview(action, depth, options)
    }
    return Object.assign(core, queries, { preview })
  }

  private constructor(
    reader: Reader,
    private readonly place: Place,
  ) {
    this.states = new States(reader)
    this.#plans = new PlanCache({ place, verbs: VERBS }, () => this.#state())
  }

  async refresh(): Promise<RepositorySummary> {
    await this.states.reload(null)
    return this.summary()
  }

  /** Like `refresh`, but starts from a status that has been read already. */
  async continueFrom(begun: StatusReading): Promise<RepositorySummary> {
    await this.states.continueFrom(begun)
    return this.summary()
  }

  async refreshAround(paths: Bytes[]): Promise<RepositorySummary | null> {
    return (await this.states.reloadAround(paths)) === this.summarized ? null : this.summary()
  }

  /** The time of the last full refresh whose summary the caller has received. */
  readAt(): Promise<number> {
    return Promise.resolve(this.summarized?.fullRead.readAt ?? 0)
  }

  async summary(): Promise<RepositorySummary> {
    return summaryOf((this.summarized = await this.#state()))
  }

  async ignoredFolders(): Promise<Bytes[]> {
    const state = await this.#state()
    // This is called when the app is idle, so build the lookup tables now that the first keystroke will need.
    state.table.shared()
    state.table.lastBytes()
    // Where untracked files are hidden this takes no walk, and staging one can change it.
    return state.hidesUntracked ? state.ignoredFolders() : ignoredFoldersOf(state)
  }

  async parseLine(line: string): Promise<TypedCommand> {
    const readSetup = (argv: string[]) => {
      const setup = findSetup(argv)
      return setup && typedSetup(setup, toText(this.place.roots[0]!))
    }
    const typed = await readCommandLine(this.#planContext(await this.#state()), line, readSetup)
    if ('refusal' in typed) return typed
    return {
      ...typed,
      advice: [...typed.advice, ...abridged(await adviseOnPlan(await this.#plans.get(typed.action, 'quick')))],
    }
  }

  /** `isFresh`: the state was read just now, as it is at the end of a run. */
  async prepare(action: Action, { isFresh = false } = {}): Promise<PreparedPlan> {
    const { state, planned, region } = await this.#recheck(action, isFresh)
    const refusal = await finalRefusal(planned)
    const touched = planned.simulation.touched()
    const { title, commands, changes, stops, stages, recovery, verb, opensEditor, isInteractive } = planned
    const mayRunHooks = await (verb.staysInSelection && !verb.recordsCommit ? runsHooks : hasHooks)(state)
    const isConfined = region !== null || touched.every(({ files }) => files.length === 0)
    if (planned.report && !staysOffFiles(commands.filter(isGitCommand)))
      touched[0]!.files.push(...foldersOfDeleted(state))
    this.prepared = { region: mayRunHooks ? null : region, keepsEntries: changes.every(({ index }) => !index) }
    return {
      title,
      stops,
      stages,
      opensEditor,
      isInteractive,
      certainty: certaintyOf(planned),
      idle: isIdle(planned),
      files: fileCountOf(planned),
      fingerprint: fingerprintOf(planned),
      commands,
      changes,
      touched,
      recovery,
      abandoning: abandoningIn(planned.report),
      reach: mayRunHooks ? 'hooks' : isConfined ? 'own-paths' : 'any-path',
      isTransfer: verb.isTransfer ?? false,
      recordsCommit: verb.recordsCommit ?? false,
      linked: planned.simulation.linked,
      refusal,
    }
  }

  /** Call after the prepared plan has run. Reads the new state. */
  async conclude(): Promise<void> {
    const { region = null, keepsEntries = false } = this.prepared ?? {}
    this.prepared = null
    await this.states.reload(region, { keepsEntries })
  }

  /** Unlike `refresh`, this leaves the new state for the next refresh to report. */
  async catchUp(isStale: boolean): Promise<void> {
    const { reader, gitFolder } = await this.#state()
    if (isStale || (await reader.gitFolder()).indexStamp !== gitFolder.indexStamp) await this.states.reload(null)
  }

  async checkpointFacts(): Promise<TreeFacts[]> {
    return checkpointFactsOf(await this.#state())
  }

  /** Null unless the state hides untracked files. */
  async checkpointFactsWithHidden(): Promise<TreeFacts[] | null> {
    const state = await this.#state()
    return state.hidesUntracked ? checkpointFactsOf(await withUntracked(state)) : null
  }

  async indexFacts(scope: Bytes, paths: Bytes[]): Promise<IndexFacts> {
    if (paths.length === 0) return { entries: [], committed: [], uncommitted: [] }
    const top = await this.#state()
    const state = scope === '' ? top : await top.submodule(withoutTrailingSlash(scope))
    const positions = paths.map((path) => state.positionOf(path))
    const entries = positions.map((at) => state.entriesAt(at))
    const statuses = positions.map((at) => state.statusAt(at))
    const staged = entries.filter((_, at) => statuses[at]?.staged ?? statuses[at]?.conflict)
    const committed = entries.map((own, at) => (statuses[at] ? null : (blobsIn(own)[0] ?? null)))
    return { entries, committed, uncommitted: [...new Set(blobsIn(staged.flat()))] }
  }

  async requireUnlocked(): Promise<void> {
    refuseWhileLocked(await this.#state())
  }

  /** Reads as much of the state again as the action can depend on, and plans it on that. */
  async #recheck(action: Action, isFresh: boolean) {
    const planOn = async (state: RepositoryState, region: Region | null) => ({
      state,
      region,
      planned: await this.#plans.recheck(state, action),
    })
    const { loaded } = this.states
    if (loaded && isFresh) return planOn(loaded, null)
    if (loaded && (await this.#needsNoStatus(loaded, action)))
      return planOn(await this.states.reloadForRun(NO_FILES), null)
    const region = loaded && !(await runsHooks(loaded)) ? await regionOf(this.#planContext(loaded), action) : null
    const [state, shown] = await Promise.all([
      this.states.reloadForRun(region),
      loaded && this.#plans.ifStillTrue(loaded, action),
    ])
    if (shown && !state.gitFolder.indexLock) return { state, region, planned: shown }
    const found = await planOn(state, region)
    // What a verb declines is planned as a typed command, which may reach beyond the region.
    return region && !found.planned.verb.staysInSelection ? planOn(await this.states.reloadForRun(null), null) : found
  }

  /**
   * The command line runs a plan right after it has read the status. That is enough for a run that stays off the files.
   * Any other could overwrite an edit that was made since.
   */
  async #needsNoStatus(state: RepositoryState, action: Action): Promise<boolean> {
    const { previewed } = this
    const isRecent = Date.now() - state.fullRead.readAt < MAX_STATUS_AGE_MS
    if (previewed?.simulation.state.fullRead !== state.fullRead || !isRecent) return false
    // A second stage is checked against what was shown when its turn comes.
    const first = (previewed.action === action && previewed.stages?.first) || action
    const { commands } = await this.#plans.get(first, 'quick')
    return commands.length > 0 && commands.every(isGitCommand) && staysOffFiles(commands) && !(await hasHooks(state))
  }

  #state(): Promise<RepositoryState> {
    return this.states.latest()
  }

  #planContext(state: RepositoryState): PlanContext {
    return { state, place: this.place, verbs: VERBS }
  }
}

export const createEngine = (reader: Reader, place: Place) => CoreEngine.create(reader, place)
export type Engine = ReturnType<typeof createEngine>
