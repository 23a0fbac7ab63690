// A lesson is plain data: how to build its repository, and steps that are checked against that repository's state. In
// its texts, backticks mark code, and double stars mark a term or a name in the window.
import { splitCommandLine } from '../../command/split'
import type { Operation } from '../../model/repository'
import type { Check, Mistake } from './checks'

/** Contents by path; null for a file that is not there. */
export type Files = Record<string, string | null>

export type Preparation =
  | { write: Files }
  /** Writes the files, and commits everything. */
  | { commit: string; files: Files }
  /** The words after `git`. It may stop at a conflict. */
  | { git: string[] }
  /** A second clone commits the files, with this message, and pushes them to the remote's branch (by default `main`). */
  | { teammate: string; files: Files; branch?: string }
  /** Puts the mail in a file, and into Review's inbox. */
  | { mail: string; file: string }

interface Choice {
  text: string
  /** Why it is wrong. The right choice has none. */
  why?: string
}

export interface Step {
  /** The key under which progress is stored. */
  id: string
  title: string
  /** What happens when the learner comes to this step. */
  before?: Preparation[]
  /** Paragraphs, to be read before the task. */
  teach: string[]
  task: string
  goals: Check[]
  /** If the task is a question. */
  choices?: Choice[]
  /** What must stay true. A guard's label says what went wrong, and is shown only when the guard fails. */
  guards?: Check[]
  /** The likely wrong states. Unlike a guard, a mistake counts only while a goal is not met. */
  mistakes?: Mistake[]
  /** An operation that may be in progress on the way to the goals. */
  passesThrough?: Operation
  /** In order, from a small hint to the exact clicks. */
  hints: string[]
  /** Commands that solve the step, shown as the last hint. */
  answer?: string[]
  /** What solves the step, where `answer` is missing or cannot run by itself. The goal's graph is drawn from it. */
  solution?: Preparation[]
  /** The goal's graph would give the answer away. */
  hidesGoal?: boolean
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
  /** There is a bare repository on disk, as the remote `origin`. It is empty until the set-up pushes. */
  hasRemote?: boolean
  setup: Preparation[]
  /** Guards that apply to every step. */
  guards?: Check[]
  steps: Step[]
}

/** A command line as a preparation. */
export const git = (line: string): { git: string[] } => ({
  git: splitCommandLine(line)
    .words.slice(1)
    .map(({ text }) => text),
})

export const solutionOf = ({ solution, answer = [] }: Step): Preparation[] => solution ?? answer.map(git)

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
