import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { connect } from '../../features/pulls/connect'
import { Remotes } from '../../features/pulls/locate'
import { Git } from '../../git/git'
import { CLI } from '../cli'
import { createOrigin, follow } from '../remotes/git-server'
import { TestRepo } from '../repo'
import { GitHubStandIn } from './github'
import { GitHubData } from './github-data'

/**
 * Makes `repo` a clone whose remote is on a stand-in for GitHub. Git itself is led to a repository on the disk, to which
 * `hub.colleague` pushes.
 */
export async function startGitHub(scratch: string, repo: TestRepo) {
  const hub = createOrigin(scratch)
  const github = await GitHubStandIn.start(new GitHubData(hub.origin))
  follow(repo, hub.origin, github.url)
  repo.git('config', `url.${hub.origin.root}.insteadOf`, github.url)
  return { hub, github }
}

/** Gives Git's `store` helper a password for the site. */
export function storeCredential(repo: TestRepo, site: string, password: string) {
  const file = join(repo.root, '..', 'credentials')
  new TestRepo(join(file, '..')).write({ credentials: `${site.replace('//', `//ada:${password}@`)}\n` })
  repo.git('config', 'credential.helper', `store --file=${file}`)
}

/** Runs `pathlight pulls` without blocking, since the server that it asks may live in this process. */
export function pathlightPulls(folder: string, args: string[] = [], env = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string; pulls }>((resolve) =>
    execFile(
      process.execPath,
      [CLI, 'pulls', ...args],
      { cwd: folder, env: { ...process.env, ...env } },
      (error, stdout, stderr) =>
        resolve({
          status: Number(error?.code ?? 0),
          stdout,
          stderr,
          pulls: args.includes('--json') && stdout && JSON.parse(stdout).pulls,
        }),
    ),
  )
}

export async function connectTo(repo: TestRepo, pastedToken?: string) {
  const git = new Git(repo.root)
  const remotes = await Remotes.read(git)
  return connect(git, remotes, { ...(await remotes.locate()), pastedToken })
}
