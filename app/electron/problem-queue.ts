import { toProblem, type Problem } from '../../shared/util/problem'

/** Problems that happen outside any call of the page. They are kept until the page is there to show them. */
export class ProblemQueue {
  private readonly waiting: Problem[] = []
  private show: ((problem: Problem) => void) | null = null

  readonly add = (error: unknown): void => {
    if (this.show) this.show(toProblem(error))
    else this.waiting.push(toProblem(error))
  }

  showWith(show: (problem: Problem) => void): void {
    this.show = show
    for (const problem of this.waiting.splice(0)) show(problem)
  }
}
