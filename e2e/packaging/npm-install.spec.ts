import * as fs from 'node:fs'
import { join } from 'node:path'
import { TestRepo } from '../../main/testing/repo'
import { Installed, PROJECT, succeed } from './installed'
import { expect, test } from '../fixtures'

const { version } = JSON.parse(fs.readFileSync(join(PROJECT, 'package.json'), 'utf8'))

// Drop the variables that `npm run` sets, or they would configure the npm that these tests start.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(cache|registry))|INIT_CWD)/.test(name)),
)
const npm = (cwd: string, ...args: string[]) =>
  succeed('npm', [...args, '--prefer-offline', '--loglevel=error'], { cwd, env })

/** A repository of the project's files as they are now, with nothing built or installed. */
function copyProject(root: string) {
  const listed = succeed(
    'git',
    ['-c', 'safe.directory=*', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'],
    { cwd: PROJECT },
  )
  for (const path of listed.split('\0')) {
    const isFile = fs.lstatSync(join(PROJECT, path), { throwIfNoEntry: false })?.isFile()
    if (isFile) fs.cpSync(join(PROJECT, path), join(root, path))
  }
  TestRepo.create(root).commit({})
  return root
}

async function expectToWork(program: string, scratch: string) {
  const repo = TestRepo.create(fs.mkdtempSync(`${scratch}/repo-`))
  const pathlight = new Installed(program, { cwd: repo.root, env })
  repo.commit({ 'a.ts': 'a' }, 'Über mail')
  expect(pathlight.run(['--version'])).toEqual({ status: 0, stdout: `pathlight ${version}\n`, stderr: '' })
  expect(pathlight.run(['--help']).stdout).toContain('pathlight match')
  expect(pathlight.run(['match', '*.ts']).stdout).toBe('a.ts\n')
  expect(pathlight.run(['patches', '-'], { input: repo.git('format-patch', '-1', '--stdout') }).stdout).toContain(
    'Über mail',
  )
  repo.write({ 'b.ts': 'b' })
  try {
    await pathlight.expectToWatch(() => repo.write({ watched: 'a' }))
    await pathlight.open('.', `--user-data-dir=${fs.mkdtempSync(`${scratch}/data-`)}`)
    await pathlight.changes.pathspec.fill('*.ts')
    await pathlight.command.run("git add -- '*.ts'")
    await pathlight.changes.expectFiles('Staged', ['b.ts'])
  } finally {
    await pathlight.close()
  }
}

async function expectToInstall(what: string, scratch: string) {
  fs.mkdirSync(`${scratch}/user`)
  fs.writeFileSync(`${scratch}/user/package.json`, '{}')
  npm(`${scratch}/user`, 'install', what)
  await expectToWork(`${scratch}/user/node_modules/.bin/pathlight`, scratch)
  expect(fs.readdirSync(`${scratch}/user/node_modules/pathlight/dist`)).toContain('THIRD-PARTY-NOTICES.txt')

  npm(scratch, 'install', '--global', '--prefix', `${scratch}/global`, what)
  await expectToWork(`${scratch}/global/bin/pathlight`, scratch)
}

test.describe.configure({ timeout: 900_000 })
test.skip(process.platform === 'win32', 'npm and the command are started without a shell.')

test('the tarball of npm pack works in a project, and globally', async ({ scratch }) => {
  npm(copyProject(`${scratch}/source`), 'pack', '--pack-destination', scratch)
  await expectToInstall(`${scratch}/pathlight-${version}.tgz`, scratch)
})

test('a Git URL works in a project, and globally', async ({ scratch }) => {
  await expectToInstall(`git+file://${copyProject(`${scratch}/source`)}`, scratch)
})
