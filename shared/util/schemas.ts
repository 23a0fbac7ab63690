import * as z from 'zod'
import type { Bytes } from './bytes'

export const bytesSchema = z.custom<Bytes>((value) => typeof value === 'string' && !/[^\0-\xff]/.test(value))

/** Whether a path from the root stays inside the working tree. */
export const staysInTree = (path: Bytes): boolean => !/((^|\/)\.\.|^\.git)(\/|$)|^\/|\0/.test(path)

export const pathSchema = bytesSchema.refine(staysInTree)

export const countSchema = z.number().int().nonnegative()
