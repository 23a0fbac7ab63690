import { toBytes, visible } from '../../../shared/util/bytes'
import type { Check, Condition, Content } from '../../../shared/features/learn/checks'
import type { Lesson } from '../../../shared/features/learn/lesson'
import type { Finding, Standing } from '../../../shared/features/learn/progress'
import { NO_REVIEW, type StoredReviews } from '../../../shared/features/review/notes'
import { listOf } from '../../../shared/util/wording'
import { storedInbox } from '../review/inbox'
import { anchored } from '../review/rounds/anchors'
import type { LessonReader } from './lesson-reader'

type Result = Omit<Finding, 'label'>

const result = (isMet: boolean, detail: string | null = null): Result => ({ isMet, detail })
const named = (paths: string[]) => listOf(paths.map((path) => visible(path)))

function fits(found: string | null | undefined, wanted: Content): boolean {
  if (typeof wanted === 'string' || wanted === null) return found === wanted
  const isThere = (text: string) => found!.includes(text)
  return typeof found === 'string' && wanted.has.every(isThere) && !wanted.lacks?.some(isThere)
}

async function failing(paths: string[], test: (path: string) => Promise<boolean>): Promise<string[]> {
  const passes = await Promise.all(paths.map(test))
  return paths.filter((_, at) => !passes[at])
}

async function judgeStaged(reader: LessonReader, wanted: string[]): Promise<Result> {
  const found = await reader.stagedSinceStart()
  const extra = found.filter((path) => !wanted.includes(path))
  if (extra.length > 0) return result(false, `Staged, but not wanted: ${named(extra)}.`)
  const isAsOnDisk = async (path: string) =>
    found.includes(path) && (await reader.content('index', path)) === (await reader.content('worktree', path))
  const missing = await failing(wanted, isAsOnDisk)
  // List the missing files only once something is staged. Before that, the list would give the answer away.
  return result(
    missing.length === 0,
    missing.length > 0 && found.length > 0 ? `Not yet staged: ${named(missing)}.` : null,
  )
}

async function reviewOf({ state }: LessonReader, reviews: StoredReviews, subject: string) {
  const mail = (await storedInbox(state.reader)).mails.find((each) => each.subject === subject)
  return mail ? anchored(mail, reviews[mail.key] ?? NO_REVIEW) : NO_REVIEW
}

async function judgeCondition(reader: LessonReader, reviews: StoredReviews, condition: Condition): Promise<Result> {
  const { state } = reader
  switch (condition.kind) {
    case 'holds': {
      const { place, files } = condition
      const others = await failing(Object.keys(files), async (path) =>
        fits(await reader.content(place, path), files[path]!),
      )
      return result(
        others.length === 0,
        others.length > 0 && Object.keys(files).length > 1 ? `This concerns ${named(others)}.` : null,
      )
    }
    case 'staged':
      return judgeStaged(reader, condition.paths)
    case 'either': {
      const results = await Promise.all(condition.conditions.map((each) => judgeCondition(reader, reviews, each)))
      return result(results.some(({ isMet }) => isMet))
    }
    case 'conflicted':
      return result(Boolean(state.status(toBytes(condition.path))?.conflict))
    case 'ignored': {
      const isIgnored = async (path: string) =>
        state.positionOf(toBytes(path)) < 0 && (await reader.content('worktree', path)) !== null
      const others = await failing(condition.paths, isIgnored)
      const isBegun = others.length > 0 && others.length < condition.paths.length
      return result(others.length === 0, isBegun ? `Not yet ignored: ${named(others)}.` : null)
    }
    case 'on-branch':
      return result(state.branch.name === condition.name)
    case 'same-commit': {
      const commit = await reader.commit(condition.commit)
      return result(commit !== null && commit === (await reader.commit(condition.other)))
    }
    case 'contains':
      return result((await reader.history(condition.commit)).has((await reader.commit(condition.other)) ?? ''))
    case 'parents': {
      const commit = await reader.commit(condition.commit)
      return result((commit && (await state.commit(commit)).parents.length) === condition.count)
    }
    case 'operation':
      return result(state.gitFolder.operation === condition.operation)
    case 'verdict': {
      const { verdict } = await reviewOf(reader, reviews, condition.subject)
      const isMet = verdict !== null && condition.among.includes(verdict)
      return result(isMet, verdict && !isMet ? 'It has another verdict. Read its diff again.' : null)
    }
    case 'comment': {
      const { comments } = await reviewOf(reader, reviews, condition.subject)
      const lines = comments.filter(({ text }) => text.trim() !== '').map(({ quote }) => quote)
      const isMet = lines.some((line) => line.includes(condition.onLineWith))
      return result(isMet, !isMet && lines.length > 0 ? 'Your comment is on another line.' : null)
    }
  }
}

/** Checks the first step after the `solved` ones, and continues with the next for as long as each is solved. */
export async function judge(
  reader: LessonReader,
  reviews: StoredReviews,
  lesson: Lesson,
  solved: number,
): Promise<Omit<Standing, 'root'>> {
  const step = lesson.steps[solved]
  if (!step) return { solved, goals: [], mistakes: [] }
  const find = async ({ label, conditions }: Check): Promise<Finding> => {
    const results = await Promise.all(conditions.map((condition) => judgeCondition(reader, reviews, condition)))
    return { label, ...(results.find(({ isMet }) => !isMet) ?? result(true)) }
  }
  const goals = await Promise.all(step.goals.map(find))
  const guards = await Promise.all([...(lesson.guards ?? []), ...(step.guards ?? [])].map(find))
  const mistakes = guards.filter(({ isMet }) => !isMet)
  const isSolved = mistakes.length === 0 && goals.every(({ isMet }) => isMet)
  return isSolved ? judge(reader, reviews, lesson, solved + 1) : { solved, goals, mistakes }
}
