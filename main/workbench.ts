import { existsSync } from 'node:fs'
import { coalesce } from '../shared/coalesce'
import { ProblemError, toProblem } from '../shared/problem'
import type { Workspace } from '../shared/repository'
import type { EngineProcess } from './engine/host'
import { folderIsGone } from './git/git'
import { Repository } from './repository'
import { Watcher } from './watcher'

interface Opened {
  repository: Repository
  watcher: Watcher
}

function explainLoss({ location: { root, gitDir } }: Repository, error: unknown): unknown {
  if (!existsSync(root)) return folderIsGone(root)
  if (existsSync(`${gitDir}/HEAD`)) return error
  return new ProblemError(
    `${root} is no longer a Git repository: ${gitDir} is gone.`,
    'Put that folder back, and try again.',
  )
}

/** The repository that a window has open, kept up to date. */
export class Workbench {
  workspace: Workspace = { kind: 'none' }
  private opened: Opened | null = null
  private generation = 0

  constructor(
    private readonly spawnEngine: () => EngineProcess,
    private readonly onChange: (workspace: Workspace) => void,
  ) {}

  get repository(): Repository {
    if (!this.opened) throw new ProblemError('No repository is open.')
    return this.opened.repository
  }

  /** Throws if there is no usable repository at `path`, and then leaves the open one as it is. */
  async open(path: string): Promise<string> {
    const repository = await Repository.openHosted(path, this.spawnEngine)
    const { root } = repository.location
    void this.release()
    this.opened = { repository, watcher: new Watcher(repository.location, () => void this.refresh()) }
    this.publish({ kind: 'opening', root })
    void this.refresh()
    return root
  }

  close(): Promise<void> {
    const released = this.release()
    this.publish({ kind: 'none' })
    return released
  }

  readonly refresh = coalesce(async () => {
    const { opened } = this
    if (!opened) return
    const { repository } = opened
    const { root } = repository.location
    try {
      const summary = await repository.refresh()
      if (this.opened !== opened) return
      this.publish({ kind: 'open', root, generation: ++this.generation, summary })
      void this.updateWatcher()
    } catch (error) {
      if (this.opened === opened)
        this.publish({ kind: 'broken', root, problem: toProblem(explainLoss(repository, error)) })
    }
  })

  /** Finding the ignored folders takes a walk of the working tree, which a refresh should not wait for. */
  private readonly updateWatcher = coalesce(async () => {
    const { opened } = this
    await opened?.watcher.watch(await opened.repository.engine.ignoredFolders().catch(() => []))
  })

  private async release(): Promise<void> {
    const { opened } = this
    this.opened = null
    await Promise.all([opened?.watcher.stop(), opened?.repository.close()])
  }

  private publish(workspace: Workspace): void {
    this.workspace = workspace
    this.onChange(workspace)
  }
}
