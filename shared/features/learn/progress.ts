import type { GraphLine } from '../explain/picture'
import type { Lesson } from './lesson'

interface LessonProgress {
  /** The lesson's repository, once the lesson has been started. */
  root: string | null
  /** How many of its steps are solved in that repository. */
  solved: number
  /** The lesson has been finished at least once. Starting over does not reset this. */
  isFinished: boolean
}

export interface Overview {
  hasGit: boolean
  /** The lessons that were loaded from files. */
  loaded: Lesson[]
  lessons: Record<string, LessonProgress>
}

export interface Finding {
  label: string
  isMet: boolean
  /** What is missing, or should not be there. */
  detail: string | null
}

/** Something that has gone wrong in a step. */
export interface Remark {
  text: string
  /** The hints no longer work, so the learner should undo, or go back to the start of the step. */
  needsGoingBack: boolean
}

export interface StepResult {
  isSolved: boolean
  goals: Finding[]
  mistakes: Remark[]
}

/** The result of checking the first unsolved step. After the last step, both lists are empty. */
export interface Standing {
  root: string
  solved: number
  /** The step starts with something happening, which waits until the learner has come to it. */
  isWaiting: boolean
  goals: Finding[]
  mistakes: Remark[]
}

/** The learner's choice in a step that asks a question. */
export interface Chosen {
  step: string
  text: string
}

/** Newest first. `remote` is null if the lesson has none. */
export interface Graphs {
  local: GraphLine[]
  remote: GraphLine[] | null
}

export interface LessonGraphs {
  now: Graphs
  /** Null if the step changes no commit and no ref. */
  goal: Graphs | null
}

/** The folder name of a lesson's repository, which is also the title of its tab. */
export const folderNameOf = (id: string): string => `lesson-${id}`
