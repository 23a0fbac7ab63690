import type { Verb } from '../../plan/verb'
import { resolve } from './resolve'

export const CONFLICT_VERBS: Verb[] = [resolve]
