import type { Check, Condition } from '../../../shared/features/learn/checks'
import type { Step } from '../../../shared/features/learn/lesson'
import type { Remark, StepResult } from '../../../shared/features/learn/progress'
import type { Reviews } from '../../../shared/features/review/notes'
import { judgeCondition } from './conditions'
import { MET } from './conditions/result'
import { findDetour, onlyAdds } from './detours'
import type { LessonReader } from './lesson-reader'

const goBack = (...sentences: (string | null)[]): Remark => ({
  text: sentences.filter(Boolean).join(' '),
  needsGoingBack: true,
})

/** `step.guards` includes those of its lesson. `chosen` is the text of the learner's choice. */
export async function judgeStep(
  reader: LessonReader,
  reviews: Reviews,
  step: Step,
  chosen: string | null,
): Promise<StepResult> {
  const judgeAll = async (conditions: Condition[]) => {
    const results = await Promise.all(conditions.map((condition) => judgeCondition(reader, reviews, condition)))
    return results.find(({ isMet }) => !isMet) ?? MET
  }
  const find = async ({ label, conditions, otherwise }: Check) => {
    const result = await judgeAll(conditions)
    return { label, ...result, detail: result.isMet ? null : (otherwise ?? result.detail) }
  }
  const [found, guards] = await Promise.all([
    Promise.all(step.goals.map(find)),
    Promise.all((step.guards ?? []).map(find)),
  ])
  const goals = found.map(({ label, isMet, detail }) => ({ label, isMet, detail }))
  const broken = guards.filter(({ isMet }) => !isMet).map(({ label, detail }) => goBack(label, detail))
  const choice = step.choices?.find(({ text }) => text === chosen)
  const isAnswered = !step.choices || (choice !== undefined && !choice.why)
  if (broken.length > 0) return { isSolved: false, goals, mistakes: broken }
  if (isAnswered && goals.every(({ isMet }) => isMet)) return { isSolved: true, goals, mistakes: [] }

  // Only the remark that says most is shown: the lesson's own, before one that fits any step.
  const own: Remark[] = choice?.why ? [{ text: choice.why, needsGoingBack: false }] : []
  for (const { says, when, isHarmless } of step.mistakes ?? [])
    if ((await judgeAll(when)).isMet) own.push({ text: says, needsGoingBack: !isHarmless })
  const [detour, overshot] = [
    await findDetour(reader, step),
    found.find(({ isOvershot }) => isOvershot && onlyAdds(step)),
  ]
  const general = detour || overshot ? goBack(detour, overshot?.detail ?? null) : undefined
  const remark = own.find(({ needsGoingBack }) => needsGoingBack) ?? general ?? own[0]
  return { isSolved: false, goals, mistakes: remark ? [remark] : [] }
}
