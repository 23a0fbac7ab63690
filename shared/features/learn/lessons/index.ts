import type { Lesson } from '../lesson'
import { amending } from './amending'
import { awkwardNames } from './awkward-names'
import { branches } from './branches'
import { cherryPicking } from './cherry-picking'
import { cleaning } from './cleaning'
import { conflict } from './conflict'
import { doubleStar } from './double-star'
import { exclusions } from './exclusions'
import { fetching } from './fetching'
import { firstCommit } from './first-commit'
import { forcing } from './forcing'
import { ignoring } from './ignoring'
import { looking } from './looking'
import { merging } from './merging'
import { pushing } from './pushing'
import { rebasing } from './rebasing'
import { rescue } from './rescue'
import { restore } from './restore'
import { reviewing } from './reviewing'
import { reviewingBranch } from './reviewing-branch'
import { SANDBOX } from './sandbox'
import { searching } from './searching'
import { stashing } from './stashing'
import { tags } from './tags'
import { takingBack } from './taking-back'
import { threeAreas } from './three-areas'
import { tidying } from './tidying'
import { wildcards } from './wildcards'

export const CHAPTERS: { title: string; lessons: Lesson[] }[] = [
  { title: 'Saving your work', lessons: [looking, firstCommit, threeAreas, amending, ignoring] },
  { title: 'Branches', lessons: [branches, merging, conflict, stashing] },
  { title: 'Picking files', lessons: [wildcards, doubleStar, awkwardNames, exclusions] },
  { title: 'Taking things back', lessons: [restore, takingBack, cleaning] },
  { title: 'Working with others', lessons: [fetching, pushing, forcing] },
  { title: 'Shaping the history', lessons: [rebasing, tidying, cherryPicking, tags] },
  { title: 'Finding and rescuing', lessons: [rescue, searching] },
  { title: 'Reviewing', lessons: [reviewing, reviewingBranch] },
]

/** In the order in which they build on each other. */
export const LESSONS: Lesson[] = CHAPTERS.flatMap(({ lessons }) => lessons)

/** All that can be opened. `loaded` are the lessons from files. */
export const allLessons = (loaded: readonly Lesson[]): Lesson[] => [...LESSONS, SANDBOX, ...loaded]

export function lessonNamed(id: string, loaded: readonly Lesson[] = []): Lesson {
  const lesson = allLessons(loaded).find((each) => each.id === id)
  if (!lesson) throw new Error(`There is no lesson '${id}'.`)
  return lesson
}
