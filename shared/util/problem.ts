import { visible } from './bytes'

/** A failure that the user can act on. */
export interface Problem {
  message: string
  nextStep?: string
}

/**
 * A problem can contain a path or Git's output, so its control characters are made visible here, once for all callers.
 */
const shown = (text: string) => visible(text, '\n\r\t')

export class ProblemError extends Error implements Problem {
  readonly nextStep?: string

  constructor(message: string, nextStep?: string) {
    super(shown(message))
    this.nextStep = nextStep && shown(nextStep)
  }
}

/** The built-in backend cannot do this as Git would. */
export class NeedsGitError extends ProblemError {}
/** A long read was stopped, because its result is no longer needed. */
export class CancelledError extends ProblemError {}
/** The repository names a program that the user has not trusted. The window is about to ask. */
export class NotTrustedError extends ProblemError {}
/** The call was for a repository that the window no longer shows. */
export class RepositoryChangedError extends ProblemError {}

/** The errors that keep their class on the way from one process to another. */
const ERROR_CLASSES = { NeedsGitError, CancelledError, NotTrustedError, RepositoryChangedError }
type ErrorClassName = keyof typeof ERROR_CLASSES

const classNameOf = (error: unknown) =>
  (Object.keys(ERROR_CLASSES) as ErrorClassName[]).find((name) => error instanceof ERROR_CLASSES[name])

export function toProblem(error: unknown): Problem {
  if (typeof error !== 'object' || error === null || !('message' in error)) return { message: shown(String(error)) }
  const { nextStep } = error as Problem
  const message = shown(String(error.message))
  return nextStep === undefined ? { message } : { message, nextStep: shown(nextStep) }
}

export const describeProblem = ({ message, nextStep }: Problem): string =>
  nextStep ? `${message} ${nextStep}` : message

/** An answer from another process. A thrown error would lose its class and its next step on the way. */
export type Reply = { value: unknown } | { problem: Problem; className?: ErrorClassName }

export async function toReply(work: () => unknown): Promise<Reply> {
  try {
    return { value: await work() }
  } catch (error) {
    return { problem: toProblem(error), className: classNameOf(error) }
  }
}

export function unwrapReply(reply: Reply): unknown {
  if (!('problem' in reply)) return reply.value
  const { problem, className } = reply
  throw new (className ? ERROR_CLASSES[className] : ProblemError)(problem.message, problem.nextStep)
}
