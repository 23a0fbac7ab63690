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
  lessons: Record<string, LessonProgress>
}

export interface Finding {
  label: string
  isMet: boolean
  /** What is missing, or should not be there. */
  detail: string | null
}

/** The result of checking the first unsolved step. After the last step, both lists are empty. */
export interface Standing {
  root: string
  solved: number
  goals: Finding[]
  /** The guards that no longer hold. */
  mistakes: Finding[]
}

/** The folder name of a lesson's repository, which is also the title of its tab. */
export const folderNameOf = (id: string): string => `lesson-${id}`
