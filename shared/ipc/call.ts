import * as z from 'zod'
import { countSchema } from '../util/schemas'

/** Declares a call: `call<Result>()(...schemas of its arguments)`. */
export const call =
  <Result>() =>
  <const Args extends z.ZodType[]>(...args: Args) => ({
    args: z.tuple(args as unknown as [z.ZodType]) as unknown as z.ZodType<{ [At in keyof Args]: z.infer<Args[At]> }>,
    result: undefined as unknown as Result,
  })

/** The first row, and how many. */
export const page = [countSchema, countSchema.max(1000)] as const
