import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { Course } from '../features/learn/course'
import { Repository } from './repository'
import { pathlight } from '../testing/cli'
import { run, step, test } from '../testing/fixtures'
import { onDamagedFile } from '../fs/stores/damage'
import { UserData } from './user-data'

const keptAside = (path: string) =>
  readdirSync(dirname(path))
    .filter((name) => name.startsWith(`${basename(path)}.damaged-`))
    .map((name) => readFileSync(`${dirname(path)}/${name}`, 'utf8'))

const DAMAGE = ['', '{"version":1,"half', '\0\0\0\0', '[]']

test.for(['settings.json', 'last-step.json', 'journal/1/entry.json', 'journal/1/trace.json', 'journal/1/2.json.gz'])(
  'a damaged %s is kept aside and named, and undo still works',
  async (name, { repo }) => {
    repo.write({ a: 'precious', b: 'b' })
    await run(repo, 'git clean -f a')
    const path = `${repo.root}/.git/pathlight/${name}`
    const damage = DAMAGE[name.length % DAMAGE.length]
    writeFileSync(path, damage)
    const told = []
    onDamagedFile(({ nextStep }) => told.push(nextStep))
    onTestFinished(() => onDamagedFile(null))
    await run(repo, 'git add b')
    for (const direction of ['undo', 'undo', 'redo', 'undo'] as const) await step(repo, direction)
    expect([repo.read('a'), repo.status()]).toEqual(['precious', ['?? a', '?? b']])
    expect([keptAside(path), told]).toEqual([[damage], [expect.stringContaining(`${path}.damaged-`)]])
  },
)

test('the command line says what it has set aside', ({ repo }) => {
  repo.write({ a: 'a', '.git/pathlight/settings.json': '{' })
  const { status, stderr } = pathlight(repo, ['run', 'git', 'add', 'a'])
  expect([status, stderr]).toEqual([0, expect.stringMatching(/settings were damaged.*kept as .*settings.json.damaged/)])
})

test('damaged review notes are kept aside before new ones are written', async ({ repo }) => {
  repo.write({ '.git/pathlight/reviews.json': '{"version":1,"reviews":{"x":7}}' })
  expect(await (await Repository.openHere(repo.root)).reviewStore.reviews()).toEqual({})
  expect(keptAside(`${repo.root}/.git/pathlight/reviews.json`)).toEqual(['{"version":1,"reviews":{"x":7}}'])
})

test.for(['list', 'copy'])('a snapshot with a damaged %s says how to get past it', async (name, { repo }) => {
  repo.write({ a: 'a', b: 'b' })
  await run(repo, 'git clean -f a')
  await run(repo, 'git clean -f b')
  const copy = `objects/${repo.tryGit(['hash-object', '--stdin'], { input: 'b' }).stdout.trim().replace(/../, '$&/')}`
  repo.write({ [`.git/pathlight/${name === 'copy' ? copy : 'journal/2/1.json.gz'}`]: '?' })
  const nextStep = expect.stringContaining(`${repo.root}/.git/pathlight/journal/2. Move that folder away`)
  await expect(step(repo, 'undo')).rejects.toMatchObject({ nextStep })
  repo.write({ '.git/pathlight/journal/2': null })
  await step(repo, 'undo')
  expect(repo.status()).toEqual(['?? a'])
})

test.for(DAMAGE)("each of the user's files is kept aside if it holds %j", async (damage, { scratch }) => {
  const names = ['settings.json', 'drafts.json', 'conflict-edits.json', 'window.json', 'lessons.json']
  for (const name of names) writeFileSync(`${scratch}/${name}`, damage)
  const told = []
  const userData = new UserData(scratch, (keptAt) => told.push(keptAt))
  userData.rememberWindow({ shown: null })
  await Promise.all([userData.remember('/a'), userData.saveDraft('/a', 'New'), userData.saveEdits('/a', [])])
  await Promise.all([new Course(scratch, userData.onDamage).overview(), userData.settled()])
  expect(names.map((name) => keptAside(`${scratch}/${name}`))).toEqual(names.map(() => [damage]))
  expect([told.length, await userData.draftFor('/a')]).toEqual([names.length, 'New'])
})

test('a read sees every change that was asked for before it', async ({ scratch }) => {
  const userData = new UserData(scratch, () => expect.unreachable())
  for (let length = 1; length <= 200; length++) void userData.saveDraft('/a', 'x'.repeat(length))
  expect(await userData.draftFor('/a')).toHaveLength(200)
})
