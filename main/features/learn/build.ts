import { appendFile, mkdir, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { lines, type Files, type Lesson, type Preparation } from '../../../shared/features/learn/lesson'
import { toBytes } from '../../../shared/util/bytes'
import type { Git } from '../../git/git'
import { commitAll, createRepository, runSetupCommand } from '../../git/own-repository'
import { resolveRevision } from '../../git/refs/rev-parse'
import { readContent } from '../review/intake'
import { ReviewStore, batchesOf } from '../review/store'

/** Overrides the user's own settings wherever they would make Git behave differently from what a lesson says. */
const CONFIG = lines(
  ...['[user]', 'name = Learner', 'email = learner@example.com'],
  ...['[core]', 'autocrlf = false', 'safecrlf = false', 'hooksPath = .git/hooks'],
  ...['excludesFile = .git/info/exclude', 'attributesFile = .git/info/attributes'],
  ...['[commit]', 'gpgSign = false', '[tag]', 'gpgSign = false'],
  ...['[merge]', 'ff = true', 'verifySignatures = false', '[rerere]', 'enabled = false'],
  ...['[branch]', 'autoSetupMerge = true'],
).replace(/^(?=\w)/gm, '\t')

async function write(root: string, files: Files): Promise<void> {
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name)
    await mkdir(dirname(path), { recursive: true })
    await (content === null ? rm(path) : writeFile(path, content))
  }
}

async function prepare(git: Git, preparation: Preparation): Promise<void> {
  const root = git.folder
  if ('write' in preparation) await write(root, preparation.write)
  else if ('git' in preparation) await runSetupCommand(git, { argv: ['git', ...preparation.git] })
  else if ('commit' in preparation) {
    await write(root, preparation.files)
    await commitAll(git, preparation.commit)
  } else {
    await write(root, { [preparation.file]: preparation.mail })
    const { mails } = await readContent(preparation.file, toBytes(preparation.mail))
    await new ReviewStore(join(root, '.git')).add(batchesOf(mails))
  }
}

/** Makes the lesson's repository in a new folder, and gives the commit that it starts on. */
export async function buildLesson({ setup }: Lesson, root: string): Promise<string | null> {
  const git = await createRepository(root)
  await appendFile(join(root, '.git', 'config'), CONFIG)
  for (const preparation of setup) await prepare(git, preparation)
  return resolveRevision(git, 'HEAD', 'commit')
}
