// A lesson is plain data: how to build its repository, and steps that are judged by that repository's state.
// In its texts, `this` is code and **this** is a term or a name in the window.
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
  /** Progress is stored by it. */
  id: string
  title: string
  /** Paragraphs, to be read before the task. */
  teach: string[]
  task: string
  goals: Check[]
  /** What must stay true. Its label says what went wrong, and shows only then. */
  guards?: Check[]
  /** From a nudge to the exact clicks. */
  hints: string[]
  /** Commands that solve it, as a last hint. */
  answer?: string[]
  /** What has just happened, shown once it is solved. */
  learned: string
  /** A pathspec that is worth seeing in the playground. */
  play?: string
}

export interface Lesson {
  /** Progress is stored by it, and the repository is named after it. */
  id: string
  title: string
  /** What the learner can do afterwards. */
  goal: string
  /** What only an installed Git can do, if the lesson needs that. */
  needsGit?: string
  setup: Preparation[]
  /** For every step. */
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
