import { expect } from 'vitest'
import { git, solutionOf } from '../../shared/features/learn/lesson'
import { NO_REVIEW } from '../../shared/features/review/notes'
import { prepare } from '../features/learn/build'
import { Course } from '../features/learn/course'
import { addBranch, recordMoves } from '../features/review/rounds/record'
import { Repository } from '../session/repository'
import { TestRepo } from './repo'

/** With no index, the newest round of a branch as a whole. */
export async function review(repo: TestRepo, index: number | null, notes) {
  const repository = await Repository.openHere(repo.root)
  await recordMoves(repository)
  const { coverKey, patches } = (await repository.engine.inbox([], [])).series.find(({ isNewest }) => isNewest)
  await repository.reviewStore.saveReview(index === null ? coverKey : patches[index].key, { ...NO_REVIEW, ...notes })
}

export const objection = (path: string, line: number, quote: string) => ({
  verdict: 'needs-work',
  comments: [{ id: 'a', path, side: 'new', line, quote, text: 'Why?' }],
})

/** The steps that are solved in Review. */
const IN_REVIEW = {
  accept: (repo) => review(repo, 0, { verdict: 'accepted' }),
  object: (repo) => review(repo, 1, objection('checkout.js', 3, '  if (total >= 5) return total')),
  'add-branch': async (repo) => addBranch(await Repository.openHere(repo.root), 'origin/discount'),
  'ask-for-changes': (repo) => review(repo, null, objection('price.js', 2, '  if (isMember) return total * 0.1')),
  'second-round': (repo) => (repo.git('fetch', '-q'), review(repo, null, { verdict: 'accepted' })),
}

const isWithoutGit = () => process.env.PATHLIGHT_BACKEND === 'embedded'

/** Opens a lesson without the window. */
export async function beginLesson(folder: string, id: string, from = 'last') {
  const course = new Course(folder)
  const { root, replaced } = await course.prepare(id, from)
  const repo = new TestRepo(root)
  const repository = await Repository.openHere(root)

  /** As in a terminal, which is quicker. Without Git, as in the command bar. */
  async function type(lines: string[]) {
    if (!isWithoutGit()) return prepare(root, lines.map(git))
    for (const line of lines) {
      const typed = await repository.engine.parseLine(line)
      expect('action' in typed ? await repository.run(typed.action) : typed, line).toMatchObject({ kind: 'ran' })
    }
  }

  async function judge(chosen = null) {
    await course.beginStep(repository)
    await repository.refresh()
    const standing = await course.judge(repository, chosen)
    return standing.isWaiting ? judge() : standing
  }

  async function solve(step) {
    const right = step.choices?.find(({ why }) => !why)
    if (IN_REVIEW[step.id]) await IN_REVIEW[step.id](repo)
    // Without Git, the views answer a question, and not its command.
    else if (!right || !isWithoutGit()) await (step.answer ? type(step.answer) : prepare(root, solutionOf(step)))
    return judge(right && { step: step.id, text: right.text })
  }
  return { course, repo, repository, replaced, type, judge, solve }
}
