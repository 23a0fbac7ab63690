import { ProblemError } from '../../shared/util/problem'
import { Queue } from '../../shared/util/queue'
import type { Workspace } from '../../shared/model/repository'
import type { EngineProcess } from '../engine/host'
import { Repository } from './repository'
import type { Trust } from '../trust/trust'
import { Workbench } from './session'

/** Each keeps an engine process, which is what makes coming back to it instant. */
const MOST_KEPT_READY = 5

export interface DeskListener {
  /** Another repository is about to be shown, or none. */
  onLeave: () => void
  onWorkspace: (workspace: Workspace) => void
  /** The open repositories have changed, or which of them is shown. */
  onRearrange: () => void
}

/** The repositories that a window has open. One is shown, and the others sleep. */
export class Desk {
  /** In the order of their tabs. */
  benches: readonly Workbench[] = []
  shown: Workbench | null = null
  /** The last shown first. */
  private visited: Workbench[] = []
  private readonly turns = new Queue()

  constructor(
    private readonly spawnEngine: () => EngineProcess,
    private readonly listener: DeskListener,
    private readonly trust?: Trust,
  ) {}

  get workspace(): Workspace {
    return this.shown?.workspace ?? { kind: 'none' }
  }

  /** Gives each a tab. None is read until it is shown. */
  restore(roots: readonly string[]): void {
    for (const root of roots) this.benchAt(root)
  }

  /** Throws if there is no usable repository at `path`, and then leaves everything as it is. */
  open(path: string): Promise<string> {
    return this.turns.add(async () => {
      const repository = await Repository.openHosted(path, this.spawnEngine, this.trust)
      const bench = this.benchAt(repository.location.root)
      bench.adopt(repository)
      await this.turnTo(bench)
      return bench.root
    })
  }

  show(root: string): Promise<void> {
    return this.turns.add(() => this.turnTo(this.find(root)))
  }

  /** To the next tab or the one before, and round again. */
  cycle(direction: 1 | -1): Promise<void> {
    return this.turns.add(async () => {
      const { benches, shown } = this
      if (shown) await this.turnTo(benches.at((benches.indexOf(shown) + direction) % benches.length)!)
    })
  }

  close(root = this.shown?.root): Promise<void> {
    return this.turns.add(async () => {
      if (root === undefined) return
      const bench = this.find(root)
      if (bench.isBusy) throw new ProblemError(`A command is running in ${root}.`, 'Stop it, or wait for it to end.')
      const at = this.benches.indexOf(bench)
      this.benches = this.benches.filter((other) => other !== bench)
      this.visited = this.visited.filter((other) => other !== bench)
      if (bench === this.shown) await this.turnTo(this.benches[at] ?? this.benches.at(-1) ?? null)
      else this.listener.onRearrange()
      await bench.release()
    })
  }

  /** Trusts those of the programs that the repository still names. */
  async grantTrust(root: string, ids: readonly string[]): Promise<void> {
    const bench = this.find(root)
    await bench.repository.guard?.grant(ids)
    await bench.refresh()
  }

  async withdrawTrust(root: string): Promise<void> {
    await this.trust?.set(root, [])
    if (this.shown?.root === root) await this.shown.refresh()
  }

  /** For quitting: the tabs stay as they are, and runs that are under way finish. */
  async release(): Promise<void> {
    await this.turns.add(() => Promise.all(this.benches.map((bench) => bench.release())))
  }

  private find(root: string): Workbench {
    const bench = this.benches.find((each) => each.root === root)
    if (!bench) throw new ProblemError(`${root} is not open.`)
    return bench
  }

  private benchAt(root: string): Workbench {
    if (!this.benches.some((each) => each.root === root)) {
      const onChange = () => this.listener.onWorkspace(this.workspace)
      this.benches = [...this.benches, new Workbench(root, this.spawnEngine, onChange, this.trust)]
    }
    return this.find(root)
  }

  private async turnTo(bench: Workbench | null): Promise<void> {
    await bench?.prepare()
    if (bench !== this.shown) {
      this.listener.onLeave()
      void this.shown?.sleep()
      this.shown = bench
    }
    this.listener.onRearrange()
    if (!bench) return this.listener.onWorkspace(this.workspace)
    bench.wake()
    this.visited = [bench, ...this.visited.filter((other) => other !== bench)]
    for (const idle of this.visited.slice(MOST_KEPT_READY)) if (!idle.isBusy) void idle.release()
  }
}
