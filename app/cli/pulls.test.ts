import { chmodSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect } from 'vitest'
import { pathlightPulls, storeCredential } from '../../main/testing/pulls/fixtures'
import { TOKEN } from '../../main/testing/pulls/github'
import { test } from '../../main/testing/pulls/test'
import { isGitFrom } from '../../main/git/version'

test('pulls lists every page with its files, and --path keeps those that touch the pathspec', async ({
  repo,
  github,
}) => {
  github.maxPageSize = 2
  github.data.add({ title: 'Docs', files: ['docs/a.md', 'docs/b.md', 'docs/é.md'] })
  github.data.add({ title: 'Move', author: 'linus', files: [{ filename: 'lib/x.c', previous_filename: 'src/x.c' }] })
  github.data.add({ title: 'Code \x1b[2J', files: ['src/y.c', 'README'] })
  repo.write({ 'src/keep': '' })
  const numbers = async (folder: string, ...paths: string[]) =>
    (await pathlightPulls(join(repo.root, folder), ['--json', ...paths.flatMap((path) => ['--path', path])])).pulls.map(
      ({ number }) => number,
    )

  expect((await pathlightPulls(repo.root, ['--json'])).pulls).toEqual([
    { number: 3, title: 'Code \x1b[2J', author: 'grace', files: ['src/y.c', 'README'] },
    { number: 2, title: 'Move', author: 'linus', files: ['lib/x.c'] },
    { number: 1, title: 'Docs', author: 'grace', files: ['docs/a.md', 'docs/b.md', 'docs/é.md'] },
  ])
  expect(await numbers('src', '*.c')).toEqual([3, 2])
  expect(await numbers('', '*é*', 'README')).toEqual([3, 1])
  expect(await numbers('', ':!docs')).toEqual([3, 2])
  expect((await pathlightPulls(repo.root, ['--path', 'README'])).stdout).toBe('#3 Code ␛[2J (grace, 2 files)\n')

  github.trouble('/2/files', { status: 422 })
  expect(await pathlightPulls(repo.root, ['--json'])).toMatchObject({
    ...{ status: 1, stderr: expect.stringContaining('The files of #2 cannot be read') },
    pulls: [{ number: 3 }, { files: [] }, { number: 1 }],
  })
})

test('bad usage is refused before anything is contacted', async ({ repo, github }) => {
  expect(await pathlightPulls(repo.root, ['--path', ':(nonsense)a'])).toMatchObject({ status: 2 })
  expect(await pathlightPulls(repo.root, ['src'])).toMatchObject({ status: 2 })
  expect((await pathlightPulls(repo.root, ['--remote', 'other'])).stderr).toContain("no remote named 'other'")
  expect(github.exchanges).toEqual([])
})

test('a private repository needs a token, which never comes from a prompt', async ({ repo, github, scratch }) => {
  github.isPrivate = true
  repo.write({ '../askpass': `#!/bin/sh\ntouch "${scratch}/asked"\n` })
  chmodSync(join(scratch, 'askpass'), 0o755)
  repo.git('config', 'core.askPass', join(scratch, 'askpass'))
  const without = await pathlightPulls(repo.root, [], { SSH_ASKPASS: join(scratch, 'askpass') })
  expect(without).toMatchObject({ status: 1, stderr: expect.stringContaining('If it is private, make a token') })
  expect(repo.exists('../asked')).toBe(false)

  storeCredential(repo, github.site, 'ghp_expired')
  const expired = await pathlightPulls(repo.root)
  expect(expired.stderr).toContain('the token from Git’s credential helper. It may have expired')
  expect(expired.stderr).not.toContain('ghp_expired')

  storeCredential(repo, github.site, TOKEN)
  expect(await pathlightPulls(repo.root, ['--json'])).toMatchObject({ status: 0, pulls: [] })
  expect(github.exchanges.filter(({ url }) => url.href.includes('ghp_'))).toEqual([])
})

test('gh is asked for this host’s token, and not given one that is meant for any host', async ({
  repo,
  github,
  scratch,
}) => {
  const { host } = new URL(github.site)
  const script = `#!/bin/sh\n[ "$*" = "auth token --hostname ${host}" ] && echo "\${GH_ENTERPRISE_TOKEN:-${TOKEN}}"\n`
  repo.write({ '../bin/gh': script })
  chmodSync(join(scratch, 'bin/gh'), 0o755)
  github.isPrivate = true
  const env = { PATH: join(scratch, 'bin') + delimiter + process.env.PATH, GH_ENTERPRISE_TOKEN: 'ghp_forWork' }
  expect(await pathlightPulls(repo.root, [], env)).toMatchObject({ status: 0 })
  expect(github.exchanges.map(({ authorization }) => authorization)).not.toContain('token ghp_forWork')
  await pathlightPulls(repo.root, [], { ...env, GH_HOST: host })
  expect(github.exchanges.at(-1).authorization).toBe('token ghp_forWork')
})

test.runIf(isGitFrom(2, 32))('only the user’s own config can name another site', async ({ repo, github, scratch }) => {
  repo.git('remote', 'set-url', 'origin', 'git@localhost:acme/widgets.git')
  repo.git('config', 'pathlight.localhost.site', github.site)
  expect((await pathlightPulls(repo.root)).stderr).toContain('could send a token to another host')
  expect(github.exchanges).toEqual([])

  repo.write({ '../global': `[pathlight "localhost"]\nsite = ${github.site}/\nforge = GitHub\n` })
  expect(await pathlightPulls(repo.root, [], { GIT_CONFIG_GLOBAL: join(scratch, 'global') })).toMatchObject({
    status: 0,
  })
  expect(github.exchanges.map(({ url }) => url.pathname)).toEqual(['/api/v3/repos/acme/widgets/pulls'])
})

test('the forges’ libraries are in no bundle that a start reads', () => {
  const holders = ['cli', 'main', 'engine', 'forge-libraries'].filter((name) =>
    /octokit-core\.js|adminCronList/.test(readFileSync(new URL(`../../dist/${name}.cjs`, import.meta.url), 'utf8')),
  )
  expect(holders).toEqual(['forge-libraries'])
})
