export interface LessonProgress {
  /** Its repository, once it has been started. */
  root: string | null
  /** How many of its steps are solved in that repository. */
  solved: number
  /** It was once solved to the end. Starting over does not take that away. */
  isFinished: boolean
}

export interface Overview {
  hasGit: boolean
  lessons: Record<string, LessonProgress>
}

export interface Finding {
  label: string
  isMet: boolean
  /** What is missing, or too much. */
  detail: string | null
}

/** How the repository measures up to the first step that is not solved. After the last step, both lists are empty. */
export interface Standing {
  root: string
  solved: number
  goals: Finding[]
  /** The guards that no longer hold. */
  mistakes: Finding[]
}

/** Of a lesson's repository, and so of its tab. */
export const folderNameOf = (id: string): string => `lesson-${id}`
