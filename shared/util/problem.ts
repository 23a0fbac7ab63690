import { visible } from './bytes'

/** A failure that the user can act on. */
export interface Problem {
  message: string
  nextStep?: string
}

/** A path or Git's own words may stand in it, so this is done once for all who show a problem. */
const shown = (text: string) => visible(text, '\n\r\t')

export class ProblemError extends Error implements Problem {
  readonly nextStep?: string

  constructor(message: string, nextStep?: string) {
    super(shown(message))
    this.nextStep = nextStep && shown(nextStep)
  }
}

export function toProblem(error: unknown): Problem {
  if (typeof error !== 'object' || error === null || !('message' in error)) return { message: shown(String(error)) }
  const { nextStep } = error as Problem
  const message = shown(String(error.message))
  return nextStep === undefined ? { message } : { message, nextStep: shown(nextStep) }
}

export const describeProblem = ({ message, nextStep }: Problem): string =>
  nextStep ? `${message} ${nextStep}` : message

/** An answer from another process. A thrown error would lose its next step on the way. */
export type Reply = { value: unknown } | { problem: Problem }

export async function toReply(work: () => unknown): Promise<Reply> {
  try {
    return { value: await work() }
  } catch (error) {
    return { problem: toProblem(error) }
  }
}

export function unwrapReply(reply: Reply): unknown {
  if ('problem' in reply) throw new ProblemError(reply.problem.message, reply.problem.nextStep)
  return reply.value
}
