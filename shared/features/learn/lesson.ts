// A lesson is plain data: how to build its repository, and steps that are checked against that repository's state. In
// its texts, backticks mark code, and double stars mark a term or a name in the window.
import type { Check } from './checks'

/** Contents by path; null for a file that is not there. */
export type Files = Record<string, string | null>

export type Preparation =
  | { write: Files }
  /** Writes the files, and commits everything. */
  | { commit: string; files: Files }
  /** Only verbs that work with no Git installed. */
  | { git: string[] }
  /** Puts the mail in a file, and into Review's inbox. */
  | { mail: string; file: string }

export interface Step {
  /** The key under which progress is stored. */
  id: string
  title: string
  /** Paragraphs, to be read before the task. */
  teach: string[]
  task: string
  goals: Check[]
  /** What must stay true. A guard's label says what went wrong, and is shown only when the guard fails. */
  guards?: Check[]
  /** In order, from a small hint to the exact clicks. */
  hints: string[]
  /** Commands that solve the step, shown as the last hint. */
  answer?: string[]
  /** Explains what has just happened, once the step is solved. */
  learned: string
  /** A pathspec that is worth seeing in the playground. */
  play?: string
}

export interface Lesson {
  /** The key under which progress is stored. The repository is named after it too. */
  id: string
  title: string
  /** What the learner can do afterwards. */
  goal: string
  /** What only an installed Git can do, if the lesson needs that. */
  needsGit?: string
  setup: Preparation[]
  /** Guards that apply to every step. */
  guards?: Check[]
  steps: Step[]
}

export const lines = (...texts: string[]): string => texts.map((text) => `${text}\n`).join('')

/** Small files that differ only by name, for lessons about picking. */
export const filesSaying = (text: string, paths: readonly string[]): Record<string, string> =>
  Object.fromEntries(paths.map((path) => [path, lines(path, text)]))

/** Commits the files, and then edits each of them. */
export const editedFiles = (paths: readonly string[]): Preparation[] => [
  { commit: 'Start the project', files: filesSaying('As it was committed.', paths) },
  { write: edited(paths) },
]

export const edited = (paths: readonly string[]): Record<string, string> => filesSaying('Edited since.', paths)
