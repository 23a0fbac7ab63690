import type { Lesson } from '../lesson'
import { awkwardNames } from './awkward-names'
import { branches } from './branches'
import { cleaning } from './cleaning'
import { conflict } from './conflict'
import { doubleStar } from './double-star'
import { exclusions } from './exclusions'
import { firstCommit } from './first-commit'
import { ignoring } from './ignoring'
import { merging } from './merging'
import { restore } from './restore'
import { reviewing } from './reviewing'
import { stashing } from './stashing'
import { takingBack } from './taking-back'
import { threeAreas } from './three-areas'
import { wildcards } from './wildcards'

export const CHAPTERS: { title: string; lessons: Lesson[] }[] = [
  { title: 'Saving your work', lessons: [firstCommit, threeAreas, ignoring] },
  { title: 'Picking files', lessons: [wildcards, doubleStar, awkwardNames, exclusions] },
  { title: 'Taking things back', lessons: [restore, takingBack, cleaning] },
  { title: 'Branches and other people', lessons: [branches, merging, conflict, stashing, reviewing] },
]

/** In the order in which they build on each other. */
export const LESSONS: Lesson[] = CHAPTERS.flatMap(({ lessons }) => lessons)

export function lessonNamed(id: string): Lesson {
  const lesson = LESSONS.find((each) => each.id === id)
  if (!lesson) throw new Error(`There is no lesson '${id}'.`)
  return lesson
}
