import { AsyncLocalStorage } from 'node:async_hooks'
import { OpenRepositories } from '../../main/session/open-repositories'
import { Barrier } from '../../main/session/barrier'
import type { Trust } from '../../main/trust/trust'
import type { Session } from '../../main/session/session'
import type { LateResult } from '../../shared/ipc/desktop'
import { CALLS, type AppEvent, type CallName } from '../../shared/ipc'
import type { RunResult } from '../../shared/model/journal'
import { ProblemError, toProblem } from '../../shared/util/problem'
import { spawnEngine } from '../runtime/engine-process'

export const MAX_OUTPUT_KEPT = 8000

/** Binds each call of the page, with its output and its result, to the repository that was shown when it was made. */
export class CallRouter {
  readonly openRepositories: OpenRepositories
  private readonly barrier = new Barrier()
  private readonly callers = new AsyncLocalStorage<Session | null>()
  /** The output of each repository's running command, kept for when the page shows that repository again. */
  private readonly outputs = new WeakMap<Session, string>()
  /** The session that the page has confirmed that it shows. */
  private onPage: Session | null = null

  constructor(
    private readonly sendToPage: (event: AppEvent) => void,
    onRearrange: () => void,
    trust: Trust,
    /** Once this resolves, an engine may start before it is first needed. */
    coresAreFree: Promise<unknown>,
  ) {
    this.openRepositories = new OpenRepositories(
      spawnEngine,
      {
        onLeave: () => {
          this.onPage = null
          this.barrier.close()
        },
        onWorkspace: (workspace) => {
          sendToPage({ kind: 'workspace', workspace })
          if (workspace.kind === 'opening') void coresAreFree.then(() => this.openRepositories.shown?.warmUp())
        },
        onRearrange: () => {
          this.sendTabs()
          onRearrange()
        },
        onPoint: (root) => sendToPage({ kind: 'point', root }),
        onProblem: (problem) => sendToPage({ kind: 'problem', problem }),
      },
      trust,
    )
  }

  /** The session that the current call was made for. */
  get session(): Session {
    const session = this.callers.getStore() ?? this.openRepositories.shown
    if (!session) throw new ProblemError('No repository is open.')
    return session
  }

  answer(name: CallName, serve: () => Promise<unknown>): Promise<unknown> {
    const { shown } = this.openRepositories
    const start = () => this.callers.run(shown, serve)
    if (CALLS[name].scope === 'app') return start()
    const explained = () =>
      start().catch((error: unknown) => {
        throw shown?.explain(error) ?? error
      })
    // A run or an undo goes on when the page turns to another repository, so its result is sent as an event.
    const tellLater = (work: Promise<unknown>) =>
      void work
        .then(
          (result): LateResult => (name === 'run' ? (result as RunResult) : { kind: 'stepped' }),
          (error: unknown): LateResult => ({ kind: 'threw', problem: toProblem(error) }),
        )
        .then((result) => shown && this.sendToPage({ kind: 'late-result', root: shown.root, result }))
    return this.barrier.pass(explained, name === 'run' || name === 'step' ? tellLater : undefined)
  }

  /** The page confirms that it shows `root`. Null means that it has to ask again. */
  arrive(root: string | null): { output: string } | null {
    const { shown } = this.openRepositories
    if (root !== (shown?.root ?? null) || !this.barrier.tryToOpen()) return null
    this.onPage = shown
    return { output: (shown && this.outputs.get(shown)) ?? '' }
  }

  send(event: AppEvent): void {
    if (event.kind !== 'output') return this.sendToPage(event)
    const { session } = this
    this.outputs.set(session, ((this.outputs.get(session) ?? '') + event.text).slice(-MAX_OUTPUT_KEPT))
    if (session === this.onPage) this.sendToPage(event)
  }

  async thenRefresh<T>(work: Promise<T>): Promise<T> {
    const { session } = this
    const refreshed = session.thenRefresh(work)
    this.sendTabs()
    try {
      return await refreshed
    } finally {
      this.outputs.delete(session)
      this.sendTabs()
    }
  }

  sendTabs(): void {
    this.sendToPage({
      kind: 'tabs',
      tabs: this.openRepositories.sessions.map(({ root, isBusy }) => ({ root, isBusy })),
    })
  }
}
