import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { afterEach, expect, vi } from 'vitest'
import { LESSONS, lessonNamed } from '../../../shared/features/learn/lessons'
import { NO_REVIEW } from '../../../shared/features/review/notes'
import { Repository } from '../../session/repository'
import { test } from '../../testing/fixtures'
import { TestRepo, removeFolder } from '../../testing/repo'
import { WRONG_ANSWERS } from '../../testing/wrong-answers'
import { Course } from './course'

function useEmbedded() {
  vi.stubEnv('PATHLIGHT_BACKEND', 'embedded')
}

afterEach(() => void vi.unstubAllEnvs())

async function begin(folder: string, id: string, afresh = false) {
  const course = new Course(folder)
  const { root, replaced } = await course.prepare(lessonNamed(id), afresh)
  const repo = new TestRepo(root)
  const repository = await Repository.openHere(root)
  const type = async (lines: string[]) => {
    for (const line of lines) {
      const typed = await repository.engine.parseLine(line)
      expect('action' in typed ? await repository.run(typed.action) : typed, line).toMatchObject({ kind: 'ran' })
    }
  }
  const judge = () => repository.refresh().then(() => course.judge(repository))
  return { course, repo, repository, replaced, type, judge }
}

async function review(repo: TestRepo, index: number, notes) {
  const { engine, reviewStore } = await Repository.openHere(repo.root)
  const { key } = (await engine.inbox([], [])).series[0].patches[index]
  await reviewStore.saveReview(key, { ...NO_REVIEW, ...notes })
}

const objection = (line: number) => ({ verdict: 'needs-work', comments: [{ path: 'checkout.js', line, text: 'Why?' }] })

/** The steps that no command solves. */
const BY_HAND = {
  rule: (repo) => repo.write({ '.gitignore': '*.log\n' }),
  'both-sides': (repo) => repo.stage({ 'shopping.md': '- eggs\r\n- flour\r\n- apples\r\n- icing\r\n' }),
  accept: (repo) => review(repo, 0, { verdict: 'accepted' }),
  object: (repo) => review(repo, 1, objection(5)),
}

async function walkThrough(scratch: string, { id, steps }) {
  const { repo, repository, type, judge } = await begin(scratch, id)
  for (const [at, step] of steps.entries()) {
    expect(await judge(), step.id).toMatchObject({ solved: at, mistakes: [] })
    const wrong = WRONG_ANSWERS[id][step.id]
    await type(wrong)
    expect((await judge()).solved, `a wrong answer to ${step.id}`).toBe(at)
    for (const line of wrong) expect(await repository.step('undo'), line).toMatchObject({ kind: 'stepped' })
    await (step.answer ? type(step.answer) : BY_HAND[step.id](repo))
  }
  expect(await judge()).toMatchObject({ solved: steps.length, goals: [] })
  repo.git('fsck', '--strict')
}

test.for(LESSONS)(
  'each step of $id is solved by its answer, and not by a wrong one',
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
  await expect(begin(scratch, 'stashing')).rejects.toThrow('This needs Git installed: this lesson uses git stash.')
})

test('a failed check says what is wrong', async ({ scratch }) => {
  const picking = await begin(scratch, 'double-star')
  await picking.type(["git add 'src/**/*.ts'"])
  expect((await picking.judge()).goals[0].detail).toBe('Not yet staged: src/main.ts.')
  await picking.type(['git add src', 'git restore tools'])
  expect(await picking.judge()).toMatchObject({
    goals: [{ detail: 'Staged, but not wanted: src/ui/button.css.' }],
    mistakes: [{ detail: 'This concerns tools/config.json and tools/build.ts.' }],
  })
  const { repo, judge } = await begin(scratch, 'reviewing')
  await BY_HAND.accept(repo)
  await review(repo, 1, objection(4))
  expect((await judge()).goals).toMatchObject([{ detail: 'Your comment is on another line.' }, { isMet: true }])
})

test('progress is kept, and starting over keeps only that it was finished', async ({ scratch }) => {
  const first = await begin(scratch, 'wildcards')
  for (const { answer } of lessonNamed('wildcards').steps) {
    await first.type(answer)
    await first.judge()
  }
  first.repo.git('reset', '--hard')
  const again = await begin(scratch, 'wildcards')
  expect(await again.judge()).toMatchObject({ root: first.repo.root, solved: 3 })

  const { course, repo, replaced } = await begin(scratch, 'wildcards', true)
  await course.discard(replaced)
  expect(existsSync(dirname(first.repo.root))).toBe(false)
  expect((await course.overview()).lessons.wildcards).toEqual({ root: repo.root, solved: 0, isFinished: true })
  removeFolder(repo.root)
  expect((await course.overview()).lessons.wildcards.root).toBeNull()
  expect((await (await begin(scratch, 'wildcards')).judge()).solved).toBe(0)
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
  const { course } = await begin(scratch, 'first-commit')
  expect((await course.overview()).lessons['first-commit'].isFinished).toBe(true)
  expect(JSON.parse(readFileSync(path, 'utf8')).lessons['from-the-future']).toEqual(record)

  writeFileSync(path, JSON.stringify({ version: 1, lessons: { 'first-commit': { ...record, attempt: '..' } } }))
  const keptAt = []
  await new Course(scratch, (path) => keptAt.push(path)).overview()
  expect(readFileSync(keptAt[0], 'utf8')).toContain('".."')

  writeFileSync(path, '{"version":2}')
  await expect(begin(scratch, 'first-commit')).rejects.toThrow('newer Pathlight')
  expect(readFileSync(path, 'utf8')).toBe('{"version":2}')
})

test('the user’s own Git settings do not change a lesson', async ({ scratch }) => {
  const home = new TestRepo(scratch)
  const settings = `[commit]\ngpgSign = true\n[merge]\nff = only\n[core]\nautocrlf = true\nhooksPath = ${scratch}/.git/hooks\n`
  home.write({ gitconfig: settings })
  home.hook('pre-commit', 'exit 1')
  vi.stubEnv('GIT_CONFIG_GLOBAL', `${scratch}/gitconfig`)
  const { type, judge } = await begin(scratch, 'merging')
  await type(['git merge desserts'])
  await judge()
  await type(['git merge --no-edit drinks'])
  expect((await judge()).solved).toBe(2)
})
