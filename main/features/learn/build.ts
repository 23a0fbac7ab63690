// Carries out what a lesson describes: its set-up, what happens before a step, and a step's solution.
import { existsSync } from 'node:fs'
import { appendFile, mkdir, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { lines, solutionOf, type Files, type Lesson, type Preparation } from '../../../shared/features/learn/lesson'
import { toBytes, visible } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { hasLinkOnRoute } from '../../fs/small-files'
import { readGitFolderState } from '../../git/git-folder'
import {
  commitAll,
  createBareRepository,
  createRepository,
  isolatedGit,
  readRemoteUrls,
  runSetupCommand,
} from '../../git/own-repository'
import { resolveRevision } from '../../git/refs/rev-parse'
import { readContent } from '../review/intake'
import { ReviewStore, batchesOf } from '../review/store'
import { REMOTE, TEAMMATE, beside } from './attempt'

const LEARNER = { name: 'Learner', email: 'learner@example.com' }
const OTHER = { name: 'Teammate', email: 'teammate@example.com' }
const REMOTE_URL = `../${REMOTE}`

/** Overrides the user's own settings wherever they would make Git behave differently from what a lesson says. */
const CONFIG = lines(
  ...['[user]', `name = ${LEARNER.name}`, `email = ${LEARNER.email}`],
  ...['[core]', 'autocrlf = false', 'safecrlf = false', 'hooksPath = .git/hooks'],
  ...['excludesFile = .git/info/exclude', 'attributesFile = .git/info/attributes'],
  ...['[status]', 'showUntrackedFiles = normal'],
  ...['[commit]', 'gpgSign = false', '[tag]', 'gpgSign = false'],
  ...['[merge]', 'ff = true', 'verifySignatures = false', '[rerere]', 'enabled = false'],
  ...['[branch]', 'autoSetupMerge = true', '[push]', 'default = simple', 'followTags = false'],
).replace(/^(?=\w)/gm, '\t')

export const gitOfLearner = (root: string) => isolatedGit(root, LEARNER)

async function write(root: string, files: Files): Promise<void> {
  for (const [name, content] of Object.entries(files)) {
    // The learner can have made a link by now.
    if (await hasLinkOnRoute(root, toBytes(name)))
      throw new ProblemError(`There is a symbolic link on the way to ${visible(name)}.`, 'Start the lesson over.')
    const path = join(root, name)
    await mkdir(dirname(path), { recursive: true })
    await rm(path, { force: true })
    if (content !== null) await writeFile(path, content, { flag: 'wx' })
  }
}

async function run(root: string, words: string[]): Promise<void> {
  const git = gitOfLearner(root)
  if (/^(push|fetch|pull)$/.test(words[0] ?? '') && (await readRemoteUrls(git, 'origin')).join() !== REMOTE_URL)
    throw new ProblemError('The remote origin is not that of the lesson.', 'Start the lesson over.')
  const before = await readGitFolderState(git)
  await runSetupCommand(git, { argv: ['git', ...words] }).catch(async (error: unknown) => {
    const stoppedAtConflict = !before.operation && (await readGitFolderState(git)).operation
    if (!stoppedAtConflict) throw error
  })
}

async function pushAsTeammate(root: string, message: string, files: Files, branch = 'main'): Promise<void> {
  const folder = beside(root, TEAMMATE)
  if (!existsSync(folder)) await createRepository(folder)
  const git = isolatedGit(folder, OTHER)
  await runSetupCommand(git, { argv: ['git', 'fetch', REMOTE_URL, branch] })
  await runSetupCommand(git, { argv: ['git', 'reset', '--hard', 'FETCH_HEAD'] })
  await write(folder, files)
  await commitAll(git, message)
  await runSetupCommand(git, { argv: ['git', 'push', REMOTE_URL, `HEAD:refs/heads/${branch}`] })
}

export async function prepare(root: string, preparations: readonly Preparation[]): Promise<void> {
  for (const each of preparations) {
    if ('write' in each) await write(root, each.write)
    else if ('git' in each) await run(root, each.git)
    else if ('teammate' in each) await pushAsTeammate(root, each.teammate, each.files, each.branch)
    else if ('commit' in each) {
      await write(root, each.files)
      await commitAll(gitOfLearner(root), each.commit)
    } else {
      await write(root, { [each.file]: each.mail })
      const { mails } = await readContent(each.file, toBytes(each.mail))
      await new ReviewStore(join(root, '.git')).add(batchesOf(mails))
    }
  }
}

/**
 * Makes the lesson's repository in a new folder, as it is at the start of a step if the earlier ones are solved by their
 * solutions. Gives the commit that the lesson starts on.
 */
export async function buildLesson({ setup, steps, hasRemote }: Lesson, root: string, at = 0): Promise<string | null> {
  const git = await createRepository(root)
  await appendFile(join(root, '.git', 'config'), CONFIG)
  if (hasRemote) {
    await createBareRepository(beside(root, REMOTE))
    await run(root, ['remote', 'add', 'origin', REMOTE_URL])
  }
  await prepare(root, setup)
  const start = await resolveRevision(git, 'HEAD', 'commit')
  for (const step of steps.slice(0, at)) await prepare(root, [...(step.before ?? []), ...solutionOf(step)])
  await prepare(root, steps[at]?.before ?? [])
  return start
}
