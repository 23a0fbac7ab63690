import * as z from 'zod'
import type { Bytes } from './bytes'

export const bytesSchema = z.custom<Bytes>((value) => typeof value === 'string' && !/[^\0-\xff]/.test(value))

/** A path from the root that stays inside the working tree. */
export const pathSchema = bytesSchema.refine((path) => !/((^|\/)\.\.|^\.git)(\/|$)|^\/|\0/.test(path))

export const countSchema = z.number().int().nonnegative()
