import { RepositoryChangedError } from '../../shared/util/problem'

const repositoryChanged = () => new RepositoryChangedError('Another repository is shown now.')

/**
 * Keeps a call that the page made for one repository from reaching another. When the shown repository changes, pending
 * calls fail at once. So does every later call, until the page has seen the change and has no old calls queued.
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

  /** Opens only if no call was refused since the last try, since a refused call may have another queued behind it. */
  tryToOpen(): boolean {
    this.isOpen ||= !this.hasRefused
    this.hasRefused = false
    return this.isOpen
  }

  /** If the barrier closes, the call fails but its work continues. `onAbandoned` then receives that work's promise. */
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
