import { AsyncLocalStorage } from 'node:async_hooks'
import { Desk } from '../../main/session/open-repositories'
import { Gate } from '../../main/session/barrier'
import type { Trust } from '../../main/trust/trust'
import type { Workbench } from '../../main/session/session'
import type { LateResult } from '../../shared/ipc/desktop'
import { ENGINE_CALLS, type AppEvent, type CallName } from '../../shared/ipc'
import type { RunResult } from '../../shared/model/journal'
import { ProblemError, toProblem } from '../../shared/util/problem'
import { spawnEngine } from '../runtime/engine-process'

const MOST_OUTPUT_KEPT = 8000

/** Besides the engine's calls, these mean "in the repository that I show". */
// prettier-ignore
const OF_THE_SHOWN: CallName[] = [
  'run', 'cancel', 'step', 'previewStep', 'journal', 'clearJournal', 'repositorySettings', 'updateRepositorySettings',
  'loadList', 'chooseArchiveFile', 'openIn', 'judgeLesson',
]

/** Ties each call of the page, and all that comes of it, to the repository that was shown when it was made. */
export class Repositories {
  readonly desk: Desk
  private readonly gate = new Gate()
  private readonly callers = new AsyncLocalStorage<Workbench | null>()
  /** Of the run that is under way in each, for when the page comes back to it. */
  private readonly outputs = new WeakMap<Workbench, string>()
  /** The one that the page has confirmed that it shows. */
  private onPage: Workbench | null = null

  constructor(
    private readonly sendToPage: (event: AppEvent) => void,
    onRearrange: () => void,
    trust: Trust,
    /** From then on an engine may start ahead of its first question. */
    coresAreFree: Promise<unknown>,
  ) {
    this.desk = new Desk(
      spawnEngine,
      {
        onLeave: () => {
          this.onPage = null
          this.gate.close()
        },
        onWorkspace: (workspace) => {
          sendToPage({ kind: 'workspace', workspace })
          if (workspace.kind === 'opening') void coresAreFree.then(() => this.desk.shown?.warmUp())
        },
        onRearrange: () => {
          this.sendTabs()
          onRearrange()
        },
      },
      trust,
    )
  }

  /** That of the call that is being answered. */
  get bench(): Workbench {
    const bench = this.callers.getStore() ?? this.desk.shown
    if (!bench) throw new ProblemError('No repository is open.')
    return bench
  }

  answer(name: CallName, serve: () => Promise<unknown>): Promise<unknown> {
    const { shown } = this.desk
    const start = () => this.callers.run(shown, serve)
    if (!(name in ENGINE_CALLS) && !OF_THE_SHOWN.includes(name)) return start()
    const tellLater = (work: Promise<unknown>) =>
      void work
        .then(
          (result): LateResult => (name === 'run' ? (result as RunResult) : { kind: 'stepped' }),
          (error: unknown): LateResult => ({ kind: 'threw', problem: toProblem(error) }),
        )
        .then((result) => shown && this.sendToPage({ kind: 'late-result', root: shown.root, result }))
    return this.gate.pass(start, name === 'run' || name === 'step' ? tellLater : undefined)
  }

  arrive(root: string | null): { output: string } | null {
    const { shown } = this.desk
    if (root !== (shown?.root ?? null) || !this.gate.tryToOpen()) return null
    this.onPage = shown
    return { output: (shown && this.outputs.get(shown)) ?? '' }
  }

  send(event: AppEvent): void {
    if (event.kind !== 'output') return this.sendToPage(event)
    const { bench } = this
    this.outputs.set(bench, ((this.outputs.get(bench) ?? '') + event.text).slice(-MOST_OUTPUT_KEPT))
    if (bench === this.onPage) this.sendToPage(event)
  }

  async thenRefresh<T>(work: Promise<T>): Promise<T> {
    const { bench } = this
    const refreshed = bench.thenRefresh(work)
    this.sendTabs()
    try {
      return await refreshed
    } finally {
      this.outputs.delete(bench)
      this.sendTabs()
    }
  }

  sendTabs(): void {
    this.sendToPage({ kind: 'tabs', tabs: this.desk.benches.map(({ root, isBusy }) => ({ root, isBusy })) })
  }
}
