import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { afterEach, expect, vi } from 'vitest'
import { LESSONS, lessonNamed } from '../../../shared/features/learn/lessons'
import { Repository } from '../../session/repository'
import { test } from '../../testing/fixtures'
import { beginLesson, objection, review } from '../../testing/lessons'
import { TestRepo, removeFolder } from '../../testing/repo'
import { WRONG_ANSWERS } from '../../testing/wrong-answers'
import { Course } from './course'

function useEmbedded() {
  vi.stubEnv('PATHLIGHT_BACKEND', 'embedded')
}

afterEach(() => void vi.unstubAllEnvs())

/** Makes each step's likely mistake, and then does as the guide says: goes back if it says so, and follows the hints. */
async function walkThrough(scratch: string, { id, steps }) {
  let learner = await beginLesson(scratch, id)
  for (const [at, step] of steps.entries()) {
    const opening = await learner.judge()
    expect(opening, step.id).toMatchObject({ solved: at, mistakes: [] })
    for (const { text, why } of step.choices ?? [])
      if (why)
        expect(await learner.judge({ step: step.id, text })).toMatchObject({ solved: at, mistakes: [{ text: why }] })

    await learner.type(WRONG_ANSWERS[id][step.id])
    const wrong = await learner.judge()
    expect(wrong.solved, `a wrong answer to ${step.id}`).toBe(at)
    expect(wrong, `the guide notices a wrong answer to ${step.id}`).not.toEqual(opening)
    for (const { isMet, detail } of wrong.goals) expect(isMet || detail, `what is wrong in ${step.id}`).toBeTruthy()
    if (wrong.mistakes.some(({ needsGoingBack }) => needsGoingBack)) {
      learner = await beginLesson(scratch, id, 'step')
      expect({ ...(await learner.judge()), root: '' }, `back at ${step.id}`).toEqual({ ...opening, root: '' })
    }
    expect((await learner.solve(step)).solved, `the answer to ${step.id}`).toBe(at + 1)
  }
  learner.repo.git('fsck', '--strict')
}

test.for(LESSONS)(
  'in each step of $id, the guide leads from a likely mistake to the goal',
  { timeout: 120_000 },
  (lesson, { scratch }) => walkThrough(scratch, lesson),
)

test.for(LESSONS.filter(({ needsGit }) => !needsGit))(
  '$id is the same with no Git installed',
  { timeout: 120_000 },
  (lesson, { scratch }) => {
    useEmbedded()
    return walkThrough(scratch, lesson)
  },
)

test('a lesson that needs Git says so where there is none', async ({ scratch }) => {
  useEmbedded()
  expect((await new Course(scratch).overview()).hasGit).toBe(false)
  await expect(beginLesson(scratch, 'stashing')).rejects.toThrow(
    'This needs Git installed: this lesson uses git stash.',
  )
})

test('a failed check says what is wrong', async ({ scratch }) => {
  const picking = await beginLesson(scratch, 'double-star')
  await picking.type(["git add 'src/**/*.ts'"])
  expect((await picking.judge()).goals[0].detail).toBe('Not yet staged: src/main.ts.')
  await picking.type(['git add src', 'git restore tools'])
  expect(await picking.judge()).toMatchObject({
    goals: [{ detail: 'Staged, but not wanted: src/ui/button.css.' }],
    mistakes: [
      {
        text: expect.stringContaining(
          'tools/config.json on disk has “As it was committed.” in place of “Edited since.”.',
        ),
      },
    ],
  })
  const { repo, judge } = await beginLesson(scratch, 'reviewing')
  await review(repo, 0, { verdict: 'accepted' })
  await review(repo, 1, objection('checkout.js', 2, '  const total = sum(prices)'))
  expect((await judge()).goals).toMatchObject([{ detail: 'Your comment is on another line.' }, { isMet: true }])
})

test('after committing everything in the first step, the guide says so', async ({ scratch }) => {
  const { type, judge } = await beginLesson(scratch, 'first-commit')
  await type(['git add .', 'git commit -m All'])
  const text =
    'You have made the commit “All”, and this step asks for none. Committed, but not wanted: pancakes.md and scratch.txt.'
  expect((await judge()).mistakes).toEqual([{ text, needsGoingBack: true }])
})

test('going back keeps what the learner did in earlier steps, or builds it anew without a checkpoint', async ({
  scratch,
}) => {
  const first = await beginLesson(scratch, 'first-commit')
  await first.type(['git add README.md', "git commit -m 'My own words'"])
  await first.judge()
  await first.type(['git add .', 'git commit -m More'])
  const second = await beginLesson(scratch, 'first-commit', 'step')
  expect([second.repo.subjects(), (await second.judge()).solved]).toEqual([['My own words'], 2])
  // An attempt that an earlier version of Pathlight began has none.
  removeFolder(`${dirname(second.repo.root)}/.steps`)
  const third = await beginLesson(scratch, 'first-commit', 'step')
  expect([third.repo.subjects(), (await third.judge()).solved]).toEqual([['Add a README'], 2])
})

test('the teammate pushes once, when the learner comes to the step, and the goal is drawn from the solution', async ({
  scratch,
}) => {
  const { course, repo, repository, type, judge } = await beginLesson(scratch, 'pushing')
  const shown = (lines) => lines.map(({ subject, labels }) => [subject, ...labels.map(({ name }) => name)].join(' '))
  await type(['git push'])
  await repository.refresh()
  expect(await course.judge(repository)).toMatchObject({ solved: 1, isWaiting: true })
  expect(shown((await course.graphs(repo.root)).now.remote)).toEqual(['Add salad main', 'Add soup'])
  await judge()
  await type(['git fetch'])
  await judge()
  const { now, goal } = await course.graphs(repo.root)
  expect(shown(now.remote)).toEqual(['Add pie main', 'Add salad', 'Add soup'])
  expect(shown(goal.local)).toEqual(['Add stew main', 'Add pie origin/main', 'Add salad', 'Add soup'])
  expect(repo.subjects()).toEqual(['Add stew', 'Add salad', 'Add soup'])
})

test('progress is kept, and starting over keeps only that it was finished', async ({ scratch }) => {
  const first = await beginLesson(scratch, 'wildcards')
  for (const { answer } of lessonNamed('wildcards').steps) {
    await first.type(answer)
    await first.judge()
  }
  first.repo.git('reset', '--hard')
  const again = await beginLesson(scratch, 'wildcards')
  expect(await again.judge()).toMatchObject({ root: first.repo.root, solved: 3 })

  const { course, repo, replaced } = await beginLesson(scratch, 'wildcards', 'beginning')
  await course.discard(replaced)
  expect(existsSync(dirname(first.repo.root))).toBe(false)
  expect((await course.overview()).lessons.wildcards).toEqual({ root: repo.root, solved: 0, isFinished: true })
  removeFolder(repo.root)
  expect((await course.overview()).lessons.wildcards.root).toBeNull()
  expect((await (await beginLesson(scratch, 'wildcards')).judge()).solved).toBe(0)
})

test('a repository that is not a lesson’s is never checked or deleted', async ({ scratch, repo }) => {
  const course = new Course(scratch)
  const other = TestRepo.create(`${repo.root}/deep/lesson-wildcards`)
  expect(await course.judge(await Repository.openHere(other.root))).toBeNull()
  await course.discard(other.root)
  expect(other.exists('.git')).toBe(true)
})

test('a file of version 1 opens whole, a damaged one is set aside, and a newer one is left alone', async ({
  scratch,
}) => {
  const path = `${scratch}/lessons.json`
  const record = { attempt: '0123abcd', start: null, solved: ['stage', 'commit', 'again'], isFinished: true }
  writeFileSync(path, JSON.stringify({ version: 1, lessons: { 'first-commit': record, 'from-the-future': record } }))
  const { course } = await beginLesson(scratch, 'first-commit')
  expect((await course.overview()).lessons['first-commit'].isFinished).toBe(true)
  expect(JSON.parse(readFileSync(path, 'utf8')).lessons['from-the-future']).toEqual(record)

  writeFileSync(path, JSON.stringify({ version: 1, lessons: { 'first-commit': { ...record, attempt: '..' } } }))
  const keptAt = []
  await new Course(scratch, (path) => keptAt.push(path)).overview()
  expect(readFileSync(keptAt[0], 'utf8')).toContain('".."')

  writeFileSync(path, '{"version":2}')
  await expect(beginLesson(scratch, 'first-commit')).rejects.toThrow('newer Pathlight')
  expect(readFileSync(path, 'utf8')).toBe('{"version":2}')
})

test('the user’s own Git settings do not change a lesson', async ({ scratch }) => {
  const home = new TestRepo(scratch)
  const settings = `[commit]\ngpgSign = true\n[merge]\nff = only\n[core]\nautocrlf = true\nhooksPath = ${scratch}/.git/hooks\n`
  home.write({ gitconfig: settings })
  home.hook('pre-commit', 'exit 1')
  vi.stubEnv('GIT_CONFIG_GLOBAL', `${scratch}/gitconfig`)
  const { type, judge } = await beginLesson(scratch, 'merging')
  await type(['git merge desserts'])
  await judge()
  await type(['git merge --no-edit drinks'])
  expect((await judge()).solved).toBe(2)
})
