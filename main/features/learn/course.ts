import { randomBytes } from 'node:crypto'
import { existsSync, realpathSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { Lesson } from '../../../shared/features/learn/lesson'
import { LESSONS } from '../../../shared/features/learn/lessons'
import { folderNameOf, type Overview, type Standing } from '../../../shared/features/learn/progress'
import { needsGit } from '../../../shared/model/backend'
import { SettingsFile } from '../../fs/stores/versioned-file'
import { activeBackend } from '../../git/backend'
import type { ReviewStore } from '../review/store'
import { buildLesson } from './build'
import type { learnQueries } from './queries'
import * as z from 'zod'

const recordSchema = z.object({
  /** Restricted to hex digits, because it names a folder that gets deleted. */
  attempt: z.string().regex(/^[0-9a-f]{8}$/),
  start: z
    .string()
    .regex(/^[0-9a-f]+$/)
    .nullable(),
  /** The ids of steps. */
  solved: z.array(z.string()),
  isFinished: z.boolean(),
})
type LessonRecord = z.infer<typeof recordSchema>

const FORMAT = {
  version: 1,
  schema: z.object({ lessons: z.record(z.string(), recordSchema) }),
  defaults: { lessons: {} },
}

function solvedCount({ steps }: Lesson, { solved }: LessonRecord): number {
  const open = steps.findIndex(({ id }) => !solved.includes(id))
  return open < 0 ? steps.length : open
}

/** The parts of an open repository that are needed to check a lesson. */
interface LessonRepository {
  location: { root: string }
  engine: Pick<ReturnType<typeof learnQueries>, 'judgeSteps'>
  reviewStore: ReviewStore
}

/** The user's lessons: their repositories, and the progress in each. */
export class Course {
  private readonly folder: string
  private readonly file: SettingsFile<{ lessons: Record<string, LessonRecord> }>

  constructor(userFolder: string, onDamage?: (keptAt: string) => void) {
    // Use the real path, because open repositories are identified by theirs.
    this.folder = join(realpathSync.native(userFolder), 'lessons')
    this.file = new SettingsFile(join(userFolder, 'lessons.json'), FORMAT, onDamage)
  }

  async overview(): Promise<Overview> {
    const { lessons } = await this.file.read()
    const progressOf = (lesson: Lesson, record: LessonRecord | undefined) => {
      const root = record && this.rootOf(lesson, record)
      const isThere = root !== undefined && existsSync(join(root, '.git', 'HEAD'))
      const isFinished = record?.isFinished ?? false
      return isThere
        ? { root, solved: solvedCount(lesson, record!), isFinished }
        : { root: null, solved: 0, isFinished }
    }
    return {
      hasGit: activeBackend() === 'git',
      lessons: Object.fromEntries(LESSONS.map((lesson) => [lesson.id, progressOf(lesson, lessons[lesson.id])])),
    }
  }

  /**
   * Returns the lesson's repository, building one if needed. Each attempt gets a new path, so nothing that is stored by
   * path carries over. `replaced` is the previous attempt's path, to pass to `discard`.
   */
  async prepare(lesson: Lesson, afresh: boolean): Promise<{ root: string; replaced: string | null }> {
    const { hasGit, lessons } = await this.overview()
    if (lesson.needsGit && !hasGit) throw needsGit(`this lesson uses ${lesson.needsGit}`)
    const { root: kept, isFinished } = lessons[lesson.id]!
    if (kept !== null && !afresh) return { root: kept, replaced: null }

    const last = (await this.file.read()).lessons[lesson.id]
    const attempt = randomBytes(4).toString('hex')
    const root = this.rootOf(lesson, { attempt })
    try {
      await this.save(lesson, { attempt, start: await buildLesson(lesson, root), solved: [], isFinished })
    } catch (error) {
      await this.discard(root)
      throw error
    }
    return { root, replaced: last ? this.rootOf(lesson, last) : null }
  }

  /** Deletes an attempt's repository, and any worktree that was added beside it. */
  async discard(root: string): Promise<void> {
    if (this.holds(root)) await rm(dirname(root), { recursive: true, force: true, maxRetries: 5 })
  }

  holds(root: string): boolean {
    return dirname(dirname(root)) === this.folder
  }

  /** A step that is solved stays solved, whatever happens to the repository afterwards. */
  async judge({ location: { root }, engine, reviewStore }: LessonRepository): Promise<Standing | null> {
    const { lessons } = await this.file.read()
    const lesson = LESSONS.find((each) => lessons[each.id] && this.rootOf(each, lessons[each.id]!) === root)
    if (!lesson) return null
    const record = lessons[lesson.id]!
    const before = solvedCount(lesson, record)
    const standing = await engine.judgeSteps(lesson.id, before, record.start, await reviewStore.reviews())
    if (standing.solved > before) {
      const solved = lesson.steps.slice(0, standing.solved).map(({ id }) => id)
      await this.save(lesson, {
        ...record,
        solved,
        isFinished: record.isFinished || solved.length === lesson.steps.length,
      })
    }
    return { root, ...standing }
  }

  private rootOf({ id }: Lesson, { attempt }: Pick<LessonRecord, 'attempt'>): string {
    return join(this.folder, attempt, folderNameOf(id))
  }

  private async save({ id }: Lesson, record: LessonRecord): Promise<void> {
    await this.file.update(({ lessons }) => ({ lessons: { ...lessons, [id]: record } }))
  }
}
