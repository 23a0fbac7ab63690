// Checks one condition of a lesson. Where it is not met, the result says what is wrong.
import type { Condition } from '../../../../shared/features/learn/checks'
import type { Reviews } from '../../../../shared/features/review/notes'
import { toBytes, visible } from '../../../../shared/util/bytes'
import type { LessonReader } from '../lesson-reader'
import {
  judgeAnnotated,
  judgeContains,
  judgeExists,
  judgeHistory,
  judgeMessage,
  judgeParents,
  judgeSameCommit,
} from './commits'
import { judgeHolds, judgeIgnored, judgeStaged } from './files'
import { MET, metUnless, unmet, type Result } from './result'
import { judgeComment, judgeInReview, judgeVerdict } from './reviews'

export async function judgeCondition(reader: LessonReader, reviews: Reviews, condition: Condition): Promise<Result> {
  const { state } = reader
  const { name: branch, upstream } = state.branch
  const { operation } = state.gitFolder
  switch (condition.kind) {
    case 'holds':
      return judgeHolds(reader, condition.place, condition.files)
    case 'staged':
      return judgeStaged(reader, condition.paths)
    case 'ignored':
      return judgeIgnored(reader, condition.paths)
    case 'conflicted':
      return metUnless(
        !state.status(toBytes(condition.path))?.conflict,
        `${visible(condition.path)} is not in conflict.`,
      )
    case 'on-branch':
      return metUnless(branch !== condition.name, `You are on ${branch === null ? 'no branch' : visible(branch)}.`)
    case 'upstream':
      return metUnless(
        upstream !== condition.name,
        `This branch has ${upstream ? `the upstream ${visible(upstream)}` : 'no upstream'}.`,
      )
    case 'operation':
      return metUnless(
        operation !== condition.operation,
        operation ? `The ${operation} is still in progress.` : `No ${condition.operation} is in progress.`,
      )
    case 'same-commit':
      return judgeSameCommit(reader, condition.commit, condition.other)
    case 'contains':
      return judgeContains(reader, condition.commit, condition.other)
    case 'parents':
      return judgeParents(reader, condition.commit, condition.count)
    case 'exists':
      return judgeExists(reader, condition.commit)
    case 'message':
      return judgeMessage(reader, condition.commit, condition.text)
    case 'history':
      return judgeHistory(reader, condition)
    case 'annotated':
      return judgeAnnotated(reader, condition.tag)
    case 'cloned':
      return metUnless(!(await state.reader.hasLessonClone()), 'There is no clone beside this folder.')
    case 'in-review':
      return judgeInReview(reader, condition)
    case 'verdict':
      return judgeVerdict(reader, reviews, condition)
    case 'comment':
      return judgeComment(reader, reviews, condition)
    case 'either': {
      const results = await Promise.all(condition.conditions.map((each) => judgeCondition(reader, reviews, each)))
      return results.find(({ isMet }) => isMet) ?? unmet(results.at(-1)?.detail ?? null)
    }
    case 'not':
      return (await judgeCondition(reader, reviews, condition.condition)).isMet ? unmet(null) : MET
  }
}
