import type { Action, Selection } from '../../shared/model/action'
import type { Bytes } from '../../shared/util/bytes'
import type { Command } from '../../shared/command/command'
import { formatCommands, type Shell } from '../../shared/command/shell'
import type { Comparison, DiffLayout } from '../../shared/diff/diff'
import { isSubmodule } from '../../shared/model/entry'
import type { LastSpot, ListQuery, Listing, Section } from '../../shared/model/listing'
import { withoutTrailingSlash } from '../../shared/util/paths'
import { completeElement, completeName } from '../../shared/pathspec/completion'
import { PathspecError } from '../../shared/pathspec/error'
import { tidyName } from '../../shared/pathspec/nearest'
import type { Change, Refusal, TypedCommand } from '../../shared/model/plan'
import type { RepositorySummary } from '../../shared/model/repository'
import { tagOf } from '../git/abandoning'
import { finalRefusal, plan, refuseWhileLocked } from '../plan/planner'
import { shorten } from '../plan/shorten'
import { fileCountOf, fingerprintOf, isIdle, rowsOf, summarize } from '../plan/summary'
import { readCommand, readCommandLine } from '../plan/typed'
import type { Depth, Place, Prediction } from '../plan/verb'
import { PRESETS } from './verbs'
import { acceleratorsOf } from '../features/settings/verbs/accelerate'
import type { Reader } from './reads'
import type { IndexFacts } from '../journal/snapshots'
import type { Touched } from '../journal/touched'
import { changesBeyond } from '../plan/beyond-plan'
import { PaneDiffs, comparisonOf, loadDiff } from '../state/diffs'
import { FileList } from '../features/changes/listing'
import type { StatusReading } from '../state/load-state'
import { memoJson } from '../../shared/util/memo'
import { abridged, adviseOnPick, adviseOnPlan } from '../plan/picker-advice'
import { queriesOf } from './queries'
import { reasonsFor } from '../features/changes/reasons'
import { runsHooks, type Region } from '../state/region'
import { perOrigin, perState, type RepositoryState } from '../state/state'
import { States } from '../state/states'
import { summaryOf } from '../features/changes/summary'
import { CancelledError } from '../../shared/util/problem'
import { regionOf } from '../plan/region'

/** Finding them takes a walk of the working tree, which a saved file is not worth. */
const ignoredFoldersOf = perOrigin((state) => state.ignoredFolders())

/** A plan made on a fresh state, with all that running it needs. */
export interface PreparedPlan extends Pick<Prediction, 'stops' | 'stages'> {
  idle: boolean
  title: string
  files: number
  fingerprint: string
  commands: Command[]
  changes: Change[]
  touched: Touched[]
  linked: Bytes[]
  refusal: Refusal | null
}

/**
 * Answers every question about one repository from its latest state. It holds nothing that cannot be read again,
 * so a new engine can take the place of one that crashed.
 */
class CoreEngine {
  private readonly states: States
  private summarized: RepositoryState | null = null
  private prepared: { state: RepositoryState; touched: Touched; region: Region | null; keepsEntries: boolean } | null =
    null

  readonly #paneDiffs = new PaneDiffs()
  readonly #lists = perState((state) => memoJson((query: ListQuery) => FileList.of(state, this.place, query), 3))
  readonly #plans = perState((state) =>
    memoJson(async ([action, depth]: [Action, Depth]) => {
      const planned = await plan(state, this.place, action, depth)
      return { ...planned, rows: rowsOf(planned) }
    }, 12),
  )

  static create(reader: Reader, place: Place) {
    const core = new CoreEngine(reader, place)
    return Object.assign(core, queriesOf({ state: () => core.#state(), place, plan: (action) => core.#plan(action) }))
  }

  private constructor(
    reader: Reader,
    private readonly place: Place,
  ) {
    this.states = new States(reader)
  }

  async refresh(): Promise<RepositorySummary> {
    await this.states.reload(null)
    return this.summary()
  }

  /** The same, with a status that has been read already. */
  async continueFrom(begun: StatusReading): Promise<RepositorySummary> {
    await this.states.continueFrom(begun)
    return this.summary()
  }

  async refreshAround(paths: Bytes[]): Promise<RepositorySummary | null> {
    return (await this.states.reloadAround(paths)) === this.summarized ? null : this.summary()
  }

  /** When everything was last read, as far as the caller has been told. */
  readAt(): Promise<number> {
    return Promise.resolve(this.summarized?.origin.readAt ?? 0)
  }

  async summary(): Promise<RepositorySummary> {
    return summaryOf((this.summarized = await this.#state()))
  }

  presets() {
    return Promise.resolve(PRESETS)
  }

  async list(query: ListQuery, last: LastSpot | null): Promise<Listing> {
    try {
      return (await this.#list(query)).summary(last)
    } catch (error) {
      if (!(error instanceof PathspecError)) throw error
      return { kind: 'invalid', reason: error.reason, element: error.element, position: error.position }
    }
  }

  async rows(query: ListQuery, section: Section, start: number, count: number) {
    return (await this.#list(query)).rows(section, start, count)
  }

  async names(query: ListQuery, section: Section, within: Parameters<FileList['names']>[1]) {
    return (await this.#list(query)).names(section, within)
  }

  async pickedNames(query: ListQuery) {
    return (await this.#list(query)).pickedNames()
  }

  /** Brings typed or pasted names into the form that the list uses, as far as they name something. */
  async tidyNames(names: Bytes[]): Promise<Bytes[]> {
    const { table } = await this.#state()
    return names.map((name) => tidyName(table, name, this.place))
  }

  async complete(mode: Selection['kind'], typed: string) {
    return (mode === 'pattern' ? completeElement : completeName)((await this.#state()).table, typed)
  }

  async advise(query: ListQuery, action: Action) {
    const [state, planned] = await Promise.all([this.#state(), this.#plan(action)])
    // A name outside the repository is an unmatched name, though as a pattern it would be invalid.
    const listed =
      query.selection.kind === 'names' ? { ...query, selection: { kind: 'names' as const, names: [] } } : query
    return adviseOnPick(state, query.selection, await this.#lists(state)(listed), planned)
  }

  async reasons(selection: Selection, path: Bytes) {
    return reasonsFor(await this.#state(), this.place, selection, path)
  }

  async comparison(section: Section, path: Bytes) {
    return comparisonOf(await this.#state(), section, path)
  }

  async diff(comparison: Comparison, showLarge: boolean) {
    return (await loadDiff(await this.#state(), comparison, showLarge)).diff
  }

  async paneDiff(pane: string, comparison: Comparison, showLarge: boolean) {
    return this.#paneDiffs.load(await this.#state(), pane, comparison, showLarge)
  }

  async diffRows(comparison: Comparison, layout: DiffLayout, start: number, count: number) {
    return (await loadDiff(await this.#state(), comparison, true)).rows?.slice(layout, start, count) ?? []
  }

  async lastMessage(): Promise<string> {
    const state = await this.#state()
    return state.branch.commit ? (await state.commit(state.branch.commit)).message : ''
  }

  async ignoredFolders(): Promise<Bytes[]> {
    const state = await this.#state()
    // This is asked when all is quiet, which is the time to get ready for the first keystroke.
    state.table.shared()
    state.table.lastBytes()
    return ignoredFoldersOf(state)
  }

  /** For an engine in the caller's own process, since `readInput` is a function. */
  async parse(argv: string[], readInput: () => Promise<Bytes>) {
    return readCommand(await this.#state(), this.place, argv, readInput)
  }

  async parseLine(line: string): Promise<TypedCommand> {
    const typed = await readCommandLine(await this.#state(), this.place, line)
    if ('refusal' in typed) return typed
    return {
      ...typed,
      advice: [...typed.advice, ...abridged(await adviseOnPlan(await this.#plan(typed.action, 'quick')))],
    }
  }

  async plan(action: Action, shell: Shell) {
    const planned = await this.#plan(action)
    return summarize(action, planned, planned.rows.length, shell)
  }

  async planUnlessAbandoned(action: Action, shell: Shell) {
    const planned = await this.#tryPlan(action, 'full')
    return planned && summarize(action, planned, planned.rows.length, shell)
  }

  async abandonPlan(action: Action): Promise<void> {
    await (await this.#state()).reader.abandon(tagOf(action))
  }

  async accelerators() {
    return acceleratorsOf(await this.#state())
  }

  /** The whole plan if it needs no rehearsal, and otherwise its commands alone. */
  async quickPlan(action: Action, shell: Shell) {
    const planned = await this.#plan(action, 'quick')
    return summarize(action, planned, planned.rows.length, shell)
  }

  async planRows(action: Action, start: number, count: number) {
    return (await this.#plan(action)).rows.slice(start, start + count)
  }

  async planText(action: Action, shell: Shell): Promise<string> {
    return formatCommands((await this.#plan(action, 'quick')).commands, shell)
  }

  async planComparison(action: Action, path: Bytes): Promise<Comparison | null> {
    const { simulation, changes, recorded } = await this.#plan(action)
    const change = changes.find((each) => each.path === path)
    if (change) return simulation.comparisonFor(path, change.worktree ? 'worktree' : 'index')
    return comparisonOf(simulation.state, recorded?.into === 'commit' ? 'staged' : 'unstaged', path)
  }

  async shorten(action: Action) {
    return shorten(await this.#state(), this.place, action, await this.#plan(action))
  }

  /** The whole plan, after the checks that are too slow for a keystroke, with advice on its pathspec. */
  async preview(action: Action, depth: Depth = 'full') {
    const planned = await this.#plan(action, depth)
    const refusal = await finalRefusal(planned)
    const advice = [...(await adviseOnPlan(planned)), ...planned.advice]
    const { commands, changes, moves = [], conflicts = [], offers = [] } = planned
    const ways = await Promise.all(
      offers.map(async ({ label, action }) => ({ label, shell: await this.planText(action, 'posix') })),
    )
    return {
      commands,
      changes: refusal ? [] : changes,
      moves,
      conflicts,
      offers: ways,
      advice,
      refusal,
      fingerprint: fingerprintOf(planned),
    }
  }

  async prepare(action: Action): Promise<PreparedPlan> {
    const { loaded } = this.states
    const region = loaded && (await regionOf(loaded, this.place, action))
    const state = await this.states.reloadForRun(region)
    const planned = await plan(state, this.place, action)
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

  /** Call it after the prepared plan has run. It reads the new state, and gives what changed beyond the plan. */
  async conclude(): Promise<Change[]> {
    const { prepared } = this
    this.prepared = null
    const region = prepared?.region && !(await runsHooks(prepared.state)) ? prepared.region : null
    const state = await this.states.reload(region, { keepsEntries: prepared?.keepsEntries ?? false })
    return prepared ? changesBeyond(prepared.state, state, prepared.touched) : []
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

  async #list(query: ListQuery): Promise<FileList> {
    return this.#lists(await this.#state())(query)
  }

  /** Null if its rehearsal is abandoned. */
  async #tryPlan(action: Action, depth: Depth) {
    const plans = this.#plans(await this.#state())
    const sketch = await plans([action, 'quick'])
    if (!sketch.isCommandOnly) return sketch
    return plans([action, depth]).catch((error: unknown) => {
      if (error instanceof CancelledError) return null
      throw error
    })
  }

  /** Whoever abandons a rehearsal may not be the only one who waits for it. */
  async #plan(action: Action, depth: Depth = 'full') {
    for (;;) {
      const planned = await this.#tryPlan(action, depth)
      if (planned) return planned
    }
  }
}

export const createEngine = (reader: Reader, place: Place) => CoreEngine.create(reader, place)
export type Engine = ReturnType<typeof createEngine>
