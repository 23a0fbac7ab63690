import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { test } from '../../../testing/fixtures'
import { beginLesson } from '../../../testing/lessons'
import { prepare } from '../build'
import { Course } from '../course'
import { readLessonFile } from './read'

const EXAMPLE = readFileSync(new URL('../../../../docs/example-lesson.yaml', import.meta.url), 'utf8')

function saved(folder: string, content: string | Buffer) {
  writeFileSync(`${folder}/lesson.yaml`, content)
  return `${folder}/lesson.yaml`
}

test('the example loads, outlasts its file, and is solved by its answers', async ({ scratch }) => {
  const { lesson } = await new Course(scratch).loaded.add(saved(scratch, EXAMPLE))
  saved(scratch, '')
  const learner = await beginLesson(scratch, lesson.id)
  expect((await learner.solve(lesson.steps[0])).solved).toBe(1)
  await learner.type(['git tag v1'])
  expect((await learner.judge()).mistakes).toMatchObject([{ text: 'That tag has no message.' }])
  expect((await (await beginLesson(scratch, lesson.id, 'step')).solve(lesson.steps[1])).solved).toBe(2)
  await learner.course.loaded.remove(lesson.id)
  expect((await learner.course.overview()).loaded).toEqual([])
})

test('a lesson reads the same however it was saved', async ({ scratch }) => {
  const clean = await readLessonFile(saved(scratch, EXAMPLE))
  const crlf = EXAMPLE.replaceAll('\n', '\r\n')
  for (const content of [
    `\ufeff${crlf}`,
    Buffer.from(`\ufeff${crlf}`, 'utf16le'),
    Buffer.from(EXAMPLE, 'latin1'),
    JSON.stringify(clean),
  ])
    expect(await readLessonFile(saved(scratch, content))).toEqual(clean)
})

const PUSH = 'git push -u origin main'

test.for([
  ['format: 1', 'format: 2', 'Line 1, format: This Pathlight reads lessons that start with "format: 1".'],
  ['    task: Bring', '    tusk: Bring', 'Line 20, steps > 1 > task: It is missing.'],
  ['kind: annotated', 'kind: anotated', 'steps > 2 > goals > 1 > conditions > 1 > kind:'],
  ['id: tag', 'id: pull', 'Two steps have the id pull.'],
  ['goal: Take', 'goal: [Take', 'Line '],
  [EXAMPLE, 'Dear class,', 'It is no lesson'],
  [EXAMPLE, 'x'.repeat(2 ** 20 + 1), 'A lesson is a file of up to 1'],
  ['- run:', '- shell:', 'Line 13, setup > 2: Start it with one of write, commit, teammate, run.'],
  [PUSH, 'rm -r x', 'Give one command that starts with git.'],
  [PUSH, 'git status; git status', 'This has to be one command'],
  [PUSH, 'git -c alias.x=!true x', 'A lesson cannot use git -c.'],
  [PUSH, 'git config core.fsmonitor x', 'A lesson cannot use git config.'],
  [PUSH, 'git rebase --exec true main', 'cannot use the option --exec'],
  [PUSH, 'git push --receive-pack=true origin', 'cannot use the option --receive-pack=true'],
  [PUSH, 'git log --output=x', 'cannot use the option --output=x'],
  [PUSH, 'git bisect run true', 'cannot use git bisect run'],
  [PUSH, 'git push https://example.com/r', 'The only remote of a lesson is origin.'],
  [PUSH, 'git diff ../a ../b', 'outside the practice repository'],
  ['- git pull', '- git clone x y', 'steps > 1 > answer > 1: A lesson cannot use git clone.'],
  ['soup.md:', '../soup.md:', 'Give a path inside the practice repository'],
  ['soup.md:', '/soup.md:', 'Give a path inside the practice repository'],
  ['soup.md:', 'a\\..\\..\\b:', 'Give a path inside the practice repository'],
  ['soup.md:', '.GIT/hooks/pre-commit:', 'cannot have a file named .GIT.'],
  ['soup.md:', '.gitattributes:', 'cannot have a file named .gitattributes.'],
  ['soup.md:', 'origin/HEAD:', 'cannot have a file named HEAD.'],
])('a bad lesson is refused with the cause: %#', async ([good, bad, message], { scratch }) => {
  await expect(readLessonFile(saved(scratch, EXAMPLE.replace(good, bad)))).rejects.toThrow(message)
})

test('a lesson writes through no link, and pushes to no other remote', async ({ scratch, repo }) => {
  const { repo: lesson } = await beginLesson(scratch, 'sandbox')
  repo.write({ kept: 'mine' })
  symlinkSync(repo.root, lesson.path('folder'))
  symlinkSync(repo.path('kept'), lesson.path('file'))
  await expect(prepare(lesson.root, [{ write: { 'folder/new': '' } }])).rejects.toThrow('symbolic link')
  await prepare(lesson.root, [{ write: { file: 'theirs' } }])
  lesson.git('remote', 'set-url', '--push', 'origin', repo.root)
  await expect(prepare(lesson.root, [{ git: ['push', 'origin', 'desserts'] }])).rejects.toThrow(
    'not that of the lesson',
  )
  expect([repo.read('kept'), existsSync(repo.path('new')), repo.git('branch')]).toEqual(['mine', false, ''])
})

test('a set-up that fails says why, and leaves nothing behind', async ({ scratch }) => {
  const course = new Course(scratch)
  const { lesson } = await course.loaded.add(saved(scratch, EXAMPLE.replace(PUSH, 'git switch nowhere')))
  await expect(course.prepare(lesson.id, 'last')).rejects.toThrow(/could not be set up: .*nowhere/)
  expect((await course.overview()).lessons[lesson.id].root).toBeNull()
})
