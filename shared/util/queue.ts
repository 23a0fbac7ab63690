/** Runs tasks one after another, whether or not earlier ones fail. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve()

  add<T>(task: () => Promise<T>): Promise<T> {
    const result = this.last.then(task)
    this.last = result.catch(() => undefined)
    return result
  }
}
