/** A failure that the user can act on. */
export interface Problem {
  message: string
  nextStep?: string
}

export class ProblemError extends Error implements Problem {
  constructor(
    message: string,
    readonly nextStep?: string,
  ) {
    super(message)
  }
}

export function toProblem(error: unknown): Problem {
  if (typeof error !== 'object' || error === null || !('message' in error)) return { message: String(error) }
  const { message, nextStep } = error as Problem
  return nextStep === undefined ? { message } : { message, nextStep }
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
