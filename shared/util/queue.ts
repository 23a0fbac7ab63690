/** Runs tasks one after another, whether or not earlier ones fail. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve()
  private waiting = 0

  /** Whether a task is waiting for the one that runs. */
  get hasWaiting(): boolean {
    return this.waiting > 0
  }

  add<T>(task: () => Promise<T>): Promise<T> {
    this.waiting++
    const result = this.last.then(() => {
      this.waiting--
      return task()
    })
    this.last = result.catch(() => undefined)
    return result
  }
}
