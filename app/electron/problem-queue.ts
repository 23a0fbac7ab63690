import { toProblem, type Problem } from '../../shared/util/problem'

/** Problems that no call is waiting for. They are kept until the page is there to show them. */
export class Reports {
  private readonly unseen: Problem[] = []
  private show: ((problem: Problem) => void) | null = null

  readonly add = (error: unknown): void => {
    if (this.show) this.show(toProblem(error))
    else this.unseen.push(toProblem(error))
  }

  showWith(show: (problem: Problem) => void): void {
    this.show = show
    for (const problem of this.unseen.splice(0)) show(problem)
  }
}
