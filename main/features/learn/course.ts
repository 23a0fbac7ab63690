import { randomBytes } from 'node:crypto'
import { existsSync, realpathSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import * as z from 'zod'
import type { Lesson } from '../../../shared/features/learn/lesson'
import { allLessons, lessonNamed } from '../../../shared/features/learn/lessons'
import { SANDBOX, newsOfTeammate } from '../../../shared/features/learn/lessons/sandbox'
import {
  folderNameOf,
  type Chosen,
  type LessonGraphs,
  type Overview,
  type Standing,
} from '../../../shared/features/learn/progress'
import { needsGit } from '../../../shared/model/backend'
import { memoJson } from '../../../shared/util/memo'
import { ProblemError, describeProblem, toProblem } from '../../../shared/util/problem'
import type { EngineApi } from '../../engine/host'
import { SettingsFile } from '../../fs/stores/versioned-file'
import { activeBackend } from '../../git/backend'
import type { ReviewStore } from '../review/store'
import { buildLesson, prepare } from './build'
import { copyCheckpoint, markStepStart, readStepStart, saveCheckpoint } from './checkpoints'
import { goalGraphs, graphsAt } from './graphs'
import { LoadedLessons } from './loaded/store'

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
  engine: Pick<EngineApi, 'judgeStep' | 'reviewsInEffect'>
  reviewStore: ReviewStore
  refresh: () => Promise<unknown>
}

/** Where an opened lesson goes on: where it was, at the start of its step, or at its beginning. */
export type From = 'last' | 'step' | 'beginning'

/** The user's lessons: their repositories, and the progress in each. */
export class Course {
  readonly loaded: LoadedLessons
  private readonly folder: string
  private readonly file: SettingsFile<{ lessons: Record<string, LessonRecord> }>
  private readonly goalOf = memoJson(
    ({ lesson, root, at }: { lesson: Lesson; root: string; at: number }) =>
      // The solution may not fit the way in which the learner has solved the earlier steps.
      goalGraphs(lesson, root, at).catch(() => null),
    4,
  )

  constructor(userFolder: string, onDamage?: (keptAt: string) => void) {
    // Use the real path, because open repositories are identified by theirs.
    this.folder = join(realpathSync.native(userFolder), 'lessons')
    this.file = new SettingsFile(join(userFolder, 'lessons.json'), FORMAT, onDamage)
    this.loaded = new LoadedLessons(userFolder, onDamage)
  }

  async overview(): Promise<Overview> {
    const [{ lessons }, loaded] = await Promise.all([this.file.read(), this.loaded.list()])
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
      loaded,
      lessons: Object.fromEntries(
        allLessons(loaded).map((lesson) => [lesson.id, progressOf(lesson, lessons[lesson.id])]),
      ),
    }
  }

  /**
   * Returns the lesson's repository, building one if needed. Each attempt gets a new path, so nothing that is stored by
   * path carries over. `replaced` is the previous attempt's path, to pass to `discard`.
   */
  async prepare(id: string, from: From): Promise<{ root: string; replaced: string | null }> {
    const { hasGit, lessons, loaded } = await this.overview()
    const lesson = lessonNamed(id, loaded)
    if (lesson.needsGit && !hasGit) throw needsGit(`this lesson uses ${lesson.needsGit}`)
    const { root: kept, solved, isFinished } = lessons[id]!
    if (kept !== null && from === 'last') return { root: kept, replaced: null }

    const last = (await this.file.read()).lessons[id]
    const attempt = randomBytes(4).toString('hex')
    const root = this.rootOf(lesson, { attempt })
    const at = from === 'step' ? solved : 0
    try {
      const isCopied = from === 'step' && kept !== null && (await copyCheckpoint(kept, at, dirname(root)))
      const start = isCopied ? last!.start : await buildLesson(lesson, root, at)
      await markStepStart(root, at)
      await saveCheckpoint(root, at)
      await this.save(lesson, { attempt, start, solved: lesson.steps.slice(0, at).map(({ id }) => id), isFinished })
    } catch (error) {
      await this.discard(root)
      throw new ProblemError(`“${lesson.title}” could not be set up: ${describeProblem(toProblem(error))}`)
    }
    return { root, replaced: last ? this.rootOf(lesson, last) : null }
  }

  /** Deletes an attempt's repository, with all that lies beside it. */
  async discard(root: string): Promise<void> {
    if (this.holds(root)) await rm(dirname(root), { recursive: true, force: true, maxRetries: 5 })
  }

  /** Forgets the progress in a lesson. Gives its repository, to pass to `discard`. */
  async forget(id: string): Promise<string | null> {
    const { [id]: record, ...lessons } = (await this.file.read()).lessons
    await this.file.update(() => ({ lessons }))
    return record ? this.rootOf({ id }, record) : null
  }

  holds(root: string): boolean {
    return dirname(dirname(root)) === this.folder
  }

  /** Checks the first open step, and the next for as long as each is solved. A step that is solved stays solved. */
  async judge(repository: LessonRepository, chosen: Chosen | null = null): Promise<Standing | null> {
    const { root } = repository.location
    const found = await this.lessonAt(root)
    if (!found) return null
    const { lesson, record, at: first } = found
    const reviews = await repository.engine.reviewsInEffect(await repository.reviewStore.reviews())
    for (let at = first; ; at++) {
      const step = lesson.steps[at]
      const idle = { root, solved: at, isWaiting: false, goals: [], mistakes: [] }
      if (!step) return idle
      const known = await readStepStart(root, at)
      if (!known && step.before) return { ...idle, isWaiting: true }
      const { isSolved, ...result } = await repository.engine.judgeStep(
        { ...step, guards: [...(lesson.guards ?? []), ...(step.guards ?? [])] },
        {
          start: record.start,
          stepStart: known ?? (await markStepStart(root, at)),
          reviews,
          chosen: chosen?.step === step.id ? chosen.text : null,
        },
      )
      if (!isSolved) {
        // A state in which the step has already gone wrong is none to come back to.
        if (at > first && result.mistakes.length === 0) await saveCheckpoint(root, at)
        return { ...idle, ...result }
      }
      const solved = lesson.steps.slice(0, at + 1).map(({ id }) => id)
      await this.save(lesson, { ...record, solved, isFinished: record.isFinished || at + 1 === lesson.steps.length })
    }
  }

  /** Lets happen what comes before the open step, unless it has happened already. */
  async beginStep(repository: LessonRepository): Promise<void> {
    const { root } = repository.location
    const found = await this.lessonAt(root)
    const before = found?.lesson.steps[found.at]?.before
    if (!found || !before || (await readStepStart(root, found.at))) return
    // Marked first, so that it is not done twice after a failure. Going back to the step's start then builds it anew.
    await markStepStart(root, found.at)
    await prepare(root, before)
    await markStepStart(root, found.at)
    await saveCheckpoint(root, found.at)
    await repository.refresh()
  }

  /** In the sandbox, someone else adds a commit to the remote's main. */
  async pushAsTeammate(root: string): Promise<void> {
    if ((await this.lessonAt(root))?.lesson === SANDBOX) await prepare(root, [newsOfTeammate(new Date())])
  }

  /** Null without Git, which draws no graph of a lesson. */
  async graphs(root: string): Promise<LessonGraphs | null> {
    const found = activeBackend() === 'git' && (await this.lessonAt(root))
    if (!found) return null
    const { lesson, at } = found
    const hasBegun = (await readStepStart(root, at)) !== null
    const [now, goal] = await Promise.all([graphsAt(lesson, root), hasBegun ? this.goalOf({ lesson, root, at }) : null])
    return { now, goal }
  }

  /** `at` is the first step that is not solved. */
  private async lessonAt(root: string) {
    const [{ lessons }, loaded] = await Promise.all([this.file.read(), this.loaded.list()])
    const lesson = allLessons(loaded).find((each) => lessons[each.id] && this.rootOf(each, lessons[each.id]!) === root)
    return lesson && { lesson, record: lessons[lesson.id]!, at: solvedCount(lesson, lessons[lesson.id]!) }
  }

  private rootOf({ id }: Pick<Lesson, 'id'>, { attempt }: Pick<LessonRecord, 'attempt'>): string {
    return join(this.folder, attempt, folderNameOf(id))
  }

  private async save({ id }: Lesson, record: LessonRecord): Promise<void> {
    await this.file.update(({ lessons }) => ({ lessons: { ...lessons, [id]: record } }))
  }
}
