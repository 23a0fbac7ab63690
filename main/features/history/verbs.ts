import type { Verb } from '../../plan/verb'
import { archive } from './archive/verb'

export const HISTORY_VERBS: Verb[] = [archive]
