import { RepositoryChangedError } from '../../shared/util/problem'

const repositoryChanged = () => new RepositoryChangedError('Another repository is shown now.')

/**
 * Keeps what the page asked of one repository from reaching another. When the repository changes, the calls that
 * are out fail at once, and so does every later one, until the page has seen the change and has nothing queued.
 */
export class Barrier {
  private isOpen = true
  private hasRefused = false
  private readonly pending = new Set<() => void>()

  close(): void {
    this.isOpen = false
    for (const abandon of this.pending) abandon()
    this.hasRefused = this.pending.size > 0
    this.pending.clear()
  }

  /** A refused call may have another waiting behind it, so the page tries until none came in between. */
  tryToOpen(): boolean {
    this.isOpen ||= !this.hasRefused
    this.hasRefused = false
    return this.isOpen
  }

  /** The work goes on if the barrier closes, and `onAbandoned` is then given its end to wait for. */
  pass<T>(start: () => Promise<T>, onAbandoned?: (work: Promise<T>) => void): Promise<T> {
    if (!this.isOpen) {
      this.hasRefused = true
      return Promise.reject(repositoryChanged())
    }
    return new Promise((resolve, reject) => {
      const work = start()
      const abandon = () => {
        reject(repositoryChanged())
        onAbandoned?.(work)
      }
      this.pending.add(abandon)
      void work.finally(() => this.pending.delete(abandon)).then(resolve, reject)
    })
  }
}
