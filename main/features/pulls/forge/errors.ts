import { ProblemError } from '../../../../shared/util/problem'
import { formatTime } from '../../../../shared/util/time'

/** The forge answered, and did not do it. */
export class RefusedError extends ProblemError {
  constructor(
    readonly status: number,
    message: string,
    nextStep?: string,
  ) {
    super(message, nextStep)
  }
}

/** No connection was made, so nothing has reached the forge. */
export class UnreachableError extends ProblemError {}

/** The request went out, and no usable answer came. The forge may have acted on it. */
export class NoAnswerError extends ProblemError {}

/** The forge itself broke down over the request. */
export class ServerError extends NoAnswerError {}

/** Whether the trouble can be with one pull request alone, as when its branch is gone or its diff is too large. */
export const isAboutOnePull = (error: unknown): error is ProblemError =>
  error instanceof ServerError || (error instanceof RefusedError && [404, 422].includes(error.status))

export class RateLimitedError extends ProblemError {
  /** `until` is in milliseconds since the epoch. */
  constructor(host: string, until: number, hasToken: boolean) {
    super(
      `${host} takes no more requests for now: its rate limit is reached.`,
      `Try again after ${formatTime(Math.ceil(until / 60_000) * 60)}${hasToken ? '' : ', or use a token, which has a higher limit'}.`,
    )
  }
}
