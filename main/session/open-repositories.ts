import { ProblemError, describeProblem, type Problem } from '../../shared/util/problem'
import { Queue } from '../../shared/util/queue'
import type { Workspace } from '../../shared/model/repository'
import { describeId } from '../../shared/model/repository-id'
import type { EngineProcess } from '../engine/host'
import { Repository } from './repository'
import type { Trust } from '../trust/trust'
import { Session } from './session'

/** How many repositories keep their engine process running, which makes switching back to them instant. */
const MAX_KEPT_READY = 5
/** Tabs that were restored are first read this long after the shown one, so that they do not slow down the start. */
const RESTORED_DELAY_MS = 1500

export interface RepositoriesListener {
  /** Another repository is about to be shown, or none. */
  onLeave: () => void
  onWorkspace: (workspace: Workspace) => void
  /** The open repositories have changed, or which of them is shown. */
  onRearrange: () => void
  /** The timeline of the repository at `root` has a new point. */
  onPoint: (root: string) => void
  onProblem: (problem: Problem) => void
}

/** The repositories that a window has open. One is shown, and all get automatic points. */
export class OpenRepositories {
  /** In the order of their tabs. */
  sessions: readonly Session[] = []
  shown: Session | null = null
  /** Ordered by when they were last shown, the most recent first. */
  private visited: Session[] = []
  private readonly queue = new Queue()
  private restoredTimer: NodeJS.Timeout | undefined

  constructor(
    private readonly spawnEngine: () => EngineProcess,
    private readonly listener: RepositoriesListener,
    private readonly trust?: Trust,
  ) {}

  get workspace(): Workspace {
    return this.shown?.workspace ?? { kind: 'none' }
  }

  /** Opens a tab for each root. None is read until one of them is on screen. */
  restore(roots: readonly string[]): void {
    for (const root of roots) this.sessionAt(root)
  }

  /** Throws if there is no usable repository at `path`, and then leaves everything as it is. */
  open(path: string): Promise<string> {
    return this.queue.add(async () => {
      const repository = await Repository.openHosted(path, this.spawnEngine, this.trust)
      const session = this.sessionAt(repository.location.id)
      session.adopt(repository)
      await this.switchTo(session)
      return session.root
    })
  }

  show(root: string): Promise<void> {
    return this.queue.add(() => this.switchTo(this.find(root)))
  }

  /** Shows the next or the previous tab, wrapping around at the ends. */
  cycle(direction: 1 | -1): Promise<void> {
    return this.queue.add(async () => {
      const { sessions, shown } = this
      if (shown) await this.switchTo(sessions.at((sessions.indexOf(shown) + direction) % sessions.length)!)
    })
  }

  close(root = this.shown?.root): Promise<void> {
    return this.queue.add(async () => {
      if (root === undefined) return
      const session = this.find(root)
      if (session.isBusy)
        throw new ProblemError(`A command is running in ${describeId(root)}.`, 'Stop it, or wait for it to end.')
      const at = this.sessions.indexOf(session)
      this.sessions = this.sessions.filter((other) => other !== session)
      this.visited = this.visited.filter((other) => other !== session)
      if (session === this.shown) await this.switchTo(this.sessions[at] ?? this.sessions.at(-1) ?? null)
      else this.listener.onRearrange()
      // Nothing watches the repository from now on, so a file that was saved just before would get no point.
      await session.close({ rereads: session.workspace.kind === 'open' })
    })
  }

  /** Trusts the programs with these ids, as far as the repository still names them. */
  async grantTrust(root: string, ids: readonly string[]): Promise<void> {
    const session = this.find(root)
    await session.repository.trustCheck?.grant(ids)
    await session.refresh()
  }

  async withdrawTrust(root: string): Promise<void> {
    await this.trust?.set(root, [])
    if (this.shown?.root === root) await this.shown.refresh()
  }

  /** Takes the tabs that are not shown one at a time, so that their engines do not all run at once. */
  async recordInBackground(): Promise<void> {
    for (const session of this.sessions) if (session !== this.shown) await session.recordNow()
  }

  /** For quitting: the tabs stay as they are, runs that are under way finish, and pending points are made. */
  async release(): Promise<void> {
    clearTimeout(this.restoredTimer)
    await this.queue.add(() => Promise.all(this.sessions.map((session) => session.close())))
  }

  private find(root: string): Session {
    const session = this.sessions.find((each) => each.root === root)
    if (!session) throw new ProblemError(`${describeId(root)} is not open.`)
    return session
  }

  private sessionAt(root: string): Session {
    if (!this.sessions.some((each) => each.root === root)) {
      const session: Session = new Session(root, () => Repository.openHosted(root, this.spawnEngine, this.trust), {
        onChange: () => void (session === this.shown && this.onShownChange()),
        onPoint: () => this.listener.onPoint(root),
        onFailure: (problem) =>
          this.listener.onProblem({
            message: `No automatic points are being made in ${describeId(root)}.`,
            nextStep: describeProblem(problem),
          }),
      })
      this.sessions = [...this.sessions, session]
    }
    return this.find(root)
  }

  private onShownChange(): void {
    this.listener.onWorkspace(this.workspace)
    if (this.workspace.kind === 'opening') return
    this.restoredTimer ??= setTimeout(() => void this.recordInBackground(), RESTORED_DELAY_MS)
  }

  private async switchTo(session: Session | null): Promise<void> {
    await session?.prepare()
    if (session !== this.shown) {
      this.listener.onLeave()
      this.shown?.sleep()
      this.shown = session
    }
    this.listener.onRearrange()
    if (!session) return this.listener.onWorkspace(this.workspace)
    session.wake()
    this.visited = [session, ...this.visited.filter((other) => other !== session)]
    for (const idle of this.visited.slice(MAX_KEPT_READY)) idle.keepEngine(false)
  }
}
