// Makes ordinary tests run Pathlight under Wine, while they set up and inspect their repositories with Linux's Git.
import { beforeEach, vi, type TestContext } from 'vitest'
import { Repository } from '../../session/repository'
import { NeedsGitError } from '../../../shared/util/problem'
import { TestRepo } from '../repo'
import { LEFT_OUT } from './selection'
import { callOnWindows } from './remote'
import { windowsPath } from './wine'

const NEEDS_GIT = 'It needs Git.'
let skip: TestContext['skip']

beforeEach(({ task, skip: skipThis }) => {
  skip = skipThis
  for (const [reason, names] of Object.entries(LEFT_OUT))
    if (names.some((name) => task.name.startsWith(name))) skip(reason)
})

vi.mock('../cli', async () => {
  const { INSTALLED, runNode, withDrive } = await import('./wine')
  const CLI = `${INSTALLED}\\app\\bin\\pathlight.js`
  const pathlight = (repo: TestRepo, args: string[], options = {}) => {
    const result = runNode([CLI, ...args.map(withDrive)], { cwd: repo.root, ...options })
    return { ...result, json: args.includes('--json') && result.stdout ? JSON.parse(result.stdout) : undefined }
  }
  return { CLI, pathlight }
})

async function callOrSkip(names: string[], args: unknown[]) {
  try {
    const result = (await callOnWindows(names, ...args)) as { refusal?: { kind: string } }
    if (result?.refusal?.kind !== 'needs-git') return result
  } catch (error) {
    if (!(error instanceof NeedsGitError)) throw error
  }
  skip(NEEDS_GIT)
}

/** A function cannot be sent, so this one runs here. */
async function updateSettings(at: string, change: (settings: unknown) => object) {
  return callOrSkip(['changeSettings'], [at, change(await callOrSkip(['opened', at, 'settings', 'read'], []))])
}

const remote = (names: string[]) =>
  new Proxy(() => undefined, {
    // With a `then`, it would be taken for a promise.
    get: (_, name) => (name === 'then' || typeof name === 'symbol' ? undefined : remote([...names, name])),
    apply: (_, __, args) =>
      names.slice(2).join('.') === 'settings.update' ? updateSettings(names[1], args[0]) : callOrSkip(names, args),
  })

const openOnLinux = Repository.openHere
// A test that compares the backends gets Linux's Git as the other one.
Repository.openHere = async (path, ...rest) =>
  process.env.PATHLIGHT_BACKEND === 'git'
    ? openOnLinux(path, ...rest)
    : remote(['opened', String(await callOrSkip(['open'], [windowsPath(path)]))])

const createOnLinux = TestRepo.create
TestRepo.create = (...args) => {
  const repo = createOnLinux(...args)
  // As Git for Windows sets it.
  repo.git('config', 'core.filemode', 'false')
  return repo
}

const { write } = TestRepo.prototype
// Windows forbids some names, and Wine shows a symlink as what it leads to. Tests about such files are left out.
TestRepo.prototype.write = function (files) {
  const isPossible = ([name, content]) =>
    typeof content?.link !== 'string' && !/[<>:"|?*\\\p{Cc}\p{Cs}]|[. ](\/|$)/u.test(name)
  write.call(this, Object.fromEntries(Object.entries(files).filter(isPossible)))
}
TestRepo.prototype.hook = () => skip('A hook needs Git.')
