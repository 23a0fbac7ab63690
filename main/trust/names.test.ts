import { existsSync, readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { NO_PATHS, actionOf } from '../../shared/model/action'
import { toBytes } from '../../shared/util/bytes'
import { VERBS } from '../engine/verbs'
import { Repository } from '../session/repository'
import { byName, run, test } from '../testing/fixtures'
import { TestRepo } from '../testing/repo'

/** If Git read one of these as an option, a file would appear in `folder`. */
const optionsWritingIn = (folder: string) => [
  `--output=${folder}/output`,
  ...['upload-pack', 'receive-pack', 'exec'].map((option) => `--${option}=touch\${IFS}${folder}/${option};`),
]

const markFolder = (scratch: string) => (new TestRepo(scratch).write({ 'marks/keep': '' }), `${scratch}/marks`)

test('no verb passes on a name that reads as an option', async ({ repo, scratch }) => {
  const [name] = optionsWritingIn(markFolder(scratch))
  repo.commit({ a: 'a' })
  repo.git('update-ref', `refs/heads/${name}`, 'HEAD')
  repo.write({ a: 'b' })
  const { engine } = await Repository.openHere(repo.root)
  for (const verb of VERBS.filter(({ typable }) => typable !== false)) {
    const plain = { verb: verb.name, options: {}, selection: NO_PATHS }
    const actions = [
      { ...plain, operands: [name] },
      { ...plain, operands: ['main', name] },
      { ...plain, operand: name },
      { ...byName(verb.name, ['a']), operand: name },
      ...verb.options.filter(({ value }) => value).map((option) => ({ ...plain, options: { [option.name]: name } })),
    ]
    for (const action of actions) {
      const { commands, refusal } = await engine.preview(action, 'online')
      for (const { argv = [] } of refusal ? [] : commands) {
        const at = argv.indexOf(name)
        const isValue = Object.values(action.options).includes(name) && argv[at - 1]?.startsWith('-')
        expect.soft(at < 0 || isValue || argv.slice(0, at).includes('--'), argv.join(' ')).toBe(true)
      }
    }
  }
  expect(readdirSync(`${scratch}/marks`)).toEqual(['keep'])
})

test.for([0, 1, 2, 3])(
  'a branch, its remote and its upstream stay names, as option %i',
  async (at, { repo, scratch }) => {
    const name = optionsWritingIn(markFolder(scratch))[at]
    repo.commit({ a: 'a' })
    const origin = repo.cloneTo(`${scratch}/origin`)
    origin.git('update-ref', `refs/heads/${name}`, 'HEAD')
    for (const ref of [`heads/${name}`, `remotes/${name}/${name}`]) repo.git('update-ref', `refs/${ref}`, 'HEAD')
    repo.git('symbolic-ref', 'HEAD', `refs/heads/${name}`)
    repo.commit({ a: 'b' })
    repo.git('config', `remote.${name}.url`, origin.root)
    repo.git('config', `remote.${name}.fetch`, `+refs/heads/*:refs/remotes/${name}/*`)
    repo.git('config', `branch.${name}.remote`, name)
    repo.git('config', `branch.${name}.merge`, `refs/heads/${name}`)

    const { engine } = await Repository.openHere(repo.root)
    expect((await engine.refresh()).branch.name).toBe(name)
    const query = { branches: 'all', by: 'commit', text: `rev:${name}`, elements: [], follow: null }
    await Promise.allSettled([
      engine.refListing(''),
      engine.remoteOverview(),
      engine.walkHistory(query, null, []),
      engine.walkHistory({ ...query, text: '', follow: { path: toBytes('a'), revision: name } }, null, []),
      engine.commitFacts(name),
      engine.compareRevisions(name, name),
      engine.checkHistoryPathspec(name, ['a']),
      engine.rebaseRange({}, [name]),
      engine.survey({ kind: 'range', range: `${name}..HEAD` }, name),
      engine.survey({ kind: 'range', range: 'main..HEAD' }, name),
    ])
    for (const verb of ['fetch', 'pull', 'rebase', 'merge', 'push']) {
      const { offers } = await engine.preview(actionOf(verb), 'online')
      await run(repo, actionOf(verb))
      for (const offer of offers) await run(repo, offer.action)
    }
    expect(readdirSync(`${scratch}/marks`)).toEqual(['keep'])
  },
)

test('files that are named like options are staged, moved and cleaned as files', async ({ repo }) => {
  repo.commit({ kept: 'a' })
  repo.write({ '-A': 'a', '-x': 'a', '--force': 'a', other: 'a' })
  await run(repo, byName('add', ['-A']))
  await run(repo, { ...byName('mv', ['-A']), operand: '-f' })
  await run(repo, byName('clean', ['-x'], { force: true }))
  expect(repo.status()).toEqual(['A  -f', '?? --force', '?? other'])
  expect(existsSync(repo.path('-x'))).toBe(false)
})
