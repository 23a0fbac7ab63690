import type { Action } from '../../shared/model/action'
import { toText, type Bytes } from '../../shared/util/bytes'
import { isSubmodule } from '../../shared/model/entry'
import { withoutTrailingSlash } from '../../shared/util/paths'
import type { Change, TypedCommand } from '../../shared/model/plan'
import type { RepositorySummary } from '../../shared/model/repository'
import { mergeUnique } from '../../shared/util/merge-unique'
import { finalRefusal, plan, refuseWhileLocked } from '../plan/planner'
import { fileCountOf, fingerprintOf, isIdle } from '../plan/summary'
import { readCommandLine } from '../plan/parse/command-line'
import type { Place, PlanContext } from '../plan/verb'
import { PlanCache } from '../plan/plan-cache'
import type { QueryContext } from '../plan/query-context'
import { planQueries } from '../plan/queries'
import { findSetup } from '../features/remotes/setup/verbs'
import { typedSetup } from '../features/remotes/setup/typed'
import type { PreparedPlan } from '../run/context'
import { unplannedChanges } from '../plan/unplanned-changes'
import { abridged, adviseOnPlan } from '../plan/advice'
import { VERBS } from './verbs'
import type { Reader } from './reads'
import type { IndexFacts } from '../journal/snapshots'
import type { Touched } from '../journal/touched'
import type { StatusReading } from '../state/load-state'
import { featureQueries } from './queries'
import { runsHooks, type Region } from '../state/region'
import { perFullRead, type RepositoryState } from '../state/state'
import { States } from '../state/states'
import { summaryOf } from '../features/changes/summary'
import { regionOf } from '../plan/region'

/**
 * Cached until the next full refresh: finding them walks the working tree, which is too slow to repeat for each saved
 * file.
 */
const ignoredFoldersOf = perFullRead((state) => state.ignoredFolders())

/**
 * Answers every query about one repository from its latest state. Everything it holds can be read again, so a new
 * engine can replace one that crashed.
 */
class CoreEngine {
  private readonly states: States
  private summarized: RepositoryState | null = null
  private prepared: { state: RepositoryState; touched: Touched; region: Region | null; keepsEntries: boolean } | null =
    null

  readonly #plans: PlanCache

  static create(reader: Reader, place: Place) {
    const core = new CoreEngine(reader, place)
    const context: QueryContext = {
      place,
      verbs: VERBS,
      state: () => core.#state(),
      plan: (action, depth) => core.#plans.get(action, depth),
    }
    return Object.assign(core, mergeUnique(planQueries(context, core.#plans), featureQueries(context)))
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
    return ignoredFoldersOf(state)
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

  async prepare(action: Action): Promise<PreparedPlan> {
    const { loaded } = this.states
    const region = loaded && (await regionOf(this.#planContext(loaded), action))
    const state = await this.states.reloadForRun(region)
    const planned = await plan(this.#planContext(state), action)
    const refusal = await finalRefusal(planned)
    const touched = planned.simulation.touched()
    this.prepared = { state, touched: touched[0]!, region, keepsEntries: planned.changes.every(({ index }) => !index) }
    const { title, commands, changes, stops, stages } = planned
    return {
      title,
      stops,
      stages,
      idle: isIdle(planned),
      files: fileCountOf(planned),
      fingerprint: fingerprintOf(planned),
      commands,
      changes,
      touched,
      linked: planned.simulation.linked,
      refusal,
    }
  }

  /** Call after the prepared plan has run. Reads the new state, and returns the changes that the plan did not list. */
  async conclude(): Promise<Change[]> {
    const { prepared } = this
    this.prepared = null
    const region = prepared?.region && !(await runsHooks(prepared.state)) ? prepared.region : null
    const state = await this.states.reload(region, { keepsEntries: prepared?.keepsEntries ?? false })
    return prepared ? unplannedChanges(prepared.state, state, prepared.touched) : []
  }

  async indexFacts(scope: Bytes, paths: Bytes[]): Promise<IndexFacts> {
    if (paths.length === 0) return { entries: [], uncommitted: [] }
    const top = await this.#state()
    const state = scope === '' ? top : await top.submodule(withoutTrailingSlash(scope))
    const entries = paths.map((path) => state.entries(path))
    const isUncommitted = (at: number) => state.status(paths[at]!)?.staged ?? state.status(paths[at]!)?.conflict
    const blobs = entries
      .filter((_, at) => isUncommitted(at))
      .flat()
      .filter((entry) => !isSubmodule(entry) && !entry.intentToAdd)
    return { entries, uncommitted: [...new Set(blobs.map(({ oid }) => oid))] }
  }

  async requireUnlocked(): Promise<void> {
    refuseWhileLocked(await this.#state())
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
