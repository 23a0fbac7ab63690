import * as z from 'zod'
import { countSchema } from '../util/schemas'

/**
 * Who answers a call. `engine` and `repository` calls are bound to the repository that the window shows: they fail
 * with `RepositoryChangedError` once it shows another, so that they never act on the wrong one.
 */
type Scope = 'engine' | 'repository' | 'app'

const callIn =
  <const In extends Scope>(scope: In) =>
  <Result>() =>
  <const Args extends z.ZodType[]>(...args: Args) => ({
    scope,
    args: z.tuple(args as unknown as [z.ZodType]) as unknown as z.ZodType<{ [At in keyof Args]: z.infer<Args[At]> }>,
    result: undefined as unknown as Result,
  })

/** Declares a call that the shown repository's engine answers: `engineCall<Result>()(...schemas of its arguments)`. */
export const engineCall = callIn('engine')
/** Declares a call that the main process answers about the shown repository. */
export const repositoryCall = callIn('repository')
/** Declares a call that the main process answers, whichever repository is shown. */
export const appCall = callIn('app')

/** The arguments of a paged call: the first row, and the number of rows. */
export const page = [countSchema, countSchema.max(1000)] as const
