import { drop, reorder, squash } from './arrange'
import { reword, setAuthor } from './describe'
import { fixup } from './fixup'
import { move, split } from './move'
import { takeOut } from './take-out'

export const EDIT_VERBS = [fixup, reword, setAuthor, squash, drop, reorder, split, move, takeOut] as const
