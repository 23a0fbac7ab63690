import { execFileSync } from 'node:child_process'
import { readdirSync, renameSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { discover, discoverById } from '../../main/git/discover'
import { Repository } from '../../main/session/repository'
import { repositoryId } from '../../shared/model/repository-id'
import { pathlight } from '../../main/testing/cli'
import { test } from '../../main/testing/fixtures'
import { TestRepo } from '../../main/testing/repo'

/** Commits the files, and turns `.git` into a bare repository of that name, as people do for their dotfiles. */
function dotfiles(repo: TestRepo, name: string, files: Record<string, string>) {
  TestRepo.create(repo.root).write(files)
  repo.git('add', ...Object.keys(files))
  repo.git('commit', '-qm', 'Base')
  repo.git('config', 'core.bare', 'true')
  renameSync(repo.path('.git'), repo.path(name))
  const options = ['--git-dir', name, '--work-tree=.']
  return {
    git: (...args: string[]) => repo.git(...options, ...args),
    cli: (subcommand: string, ...args: string[]) => pathlight(repo, [subcommand, ...options, ...args]),
  }
}

describe('a Git folder apart from its working tree', () => {
  test('opens by core.worktree and by the variables, with one timeline', async ({ repo }) => {
    const { git } = dotfiles(repo, '.dots', { '.vimrc': 'a' })
    git('config', 'core.bare', 'false')
    git('config', 'core.worktree', repo.root)
    const env = { GIT_DIR: `${repo.root}/.dots`, GIT_WORK_TREE: repo.root }
    expect(pathlight(repo, ['match', '-C', '.dots', ':/*']).stdout).toBe('.vimrc\n')
    expect(pathlight(repo, ['match', '*'], { env }).stdout).toBe('.vimrc\n')
    const location = await discover(`${repo.root}/.dots`)
    expect(await discoverById(location.id)).toMatchObject({ root: repo.root, store: `${repo.root}/.dots/pathlight` })
  })

  test('a copied command works in a terminal', async ({ repo }) => {
    const { git } = dotfiles(repo, 'my dots', { '.vimrc': 'a' })
    repo.write({ '.vimrc': 'b' })
    const id = repositoryId(repo.root, repo.path('my dots'))
    const { engine } = await Repository.openHere(repo.root, [], { gitDir: 'my dots', workTree: '.' })
    const { action } = await engine.parseLine('git add .vimrc')
    execFileSync('sh', ['-c', await engine.textToCopy(action, 'posix', id)], { cwd: repo.root })
    expect(git('diff', '--cached', '--name-only')).toBe('.vimrc\n')
  })

  test('reset --hard and its undo stay in the working tree that the variables name', ({ repo, scratch }) => {
    repo.commit({ f: 'committed' })
    repo.write({ f: 'precious' })
    const elsewhere = new TestRepo(scratch)
    elsewhere.write({ f: 'elsewhere' })
    const env = { GIT_DIR: `${repo.root}/.git`, GIT_WORK_TREE: scratch }
    expect(pathlight(repo, ['run', 'git', 'reset', '--hard'], { env }).status).toBe(0)
    expect([repo.read('f'), elsewhere.read('f')]).toEqual(['precious', 'committed'])
    expect(pathlight(repo, ['undo', '--force']).status).toBe(1)
    expect(pathlight(repo, ['undo'], { env }).status).toBe(0)
    expect([repo.read('f'), elsewhere.read('f')]).toEqual(['precious', 'elsewhere'])
  })

  test('two of them share a working tree, and each rehearses, reads and undoes on its own', ({ repo }) => {
    const [vim, shell] = [dotfiles(repo, '.vim.git', { vimrc: 'a' }), dotfiles(repo, '.sh.git', { profile: 'a' })]
    repo.write({ vimrc: 'b', profile: 'b' })
    expect(vim.cli('run', '--json', '--line', 'git commit -am Next && git switch -d HEAD~').json).toMatchObject({
      certainty: 'exact',
      changes: [{ path: 'vimrc', worktree: 'modify' }],
      outcome: 'done',
      surprises: [],
    })
    expect([repo.read('vimrc'), repo.read('profile')]).toEqual(['a', 'b'])
    expect(shell.cli('preview', 'git', 'diff', '--name-only').stdout).toBe('profile\n')
    expect(shell.cli('undo').status).toBe(1)
    expect(vim.cli('undo').status).toBe(0)
    expect(vim.git('status', '-sb', '-uno')).toBe('## main\n M vimrc\n')
    // If a point held the Git folders, each new one would differ from the last.
    const store = readdirSync(repo.path('.vim.git')).find((name) => name.startsWith('pathlight-'))
    const sizeAfterPoint = () => (vim.cli('checkpoint'), readdirSync(`${repo.root}/.vim.git/${store}/objects`).length)
    expect(sizeAfterPoint()).toBe(sizeAfterPoint())
  })

  test.for(['clean -fd', 'add .', 'clean -fd -e nothing'])('git %s may not take the Git folder', (line, { repo }) => {
    const { cli, git } = dotfiles(repo, '.dots', { '.vimrc': 'a' })
    expect(cli('run', '--line', `git ${line}`).stderr).toContain('which is the Git folder of this repository')
    expect(git('ls-files')).toBe('.vimrc\n')
  })

  test('what cannot be followed is refused by name', ({ repo }) => {
    repo.commit({ f: 'a' })
    const errorOf = (env: object, ...args: string[]) => pathlight(repo, ['run', 'git', ...args], { env }).stderr
    expect(errorOf({ GIT_DIR: 'none' }, 'status')).toContain('none is not a Git folder')
    expect(errorOf({ GIT_WORK_TREE: 'none' }, 'status')).toContain('none does not exist')
    expect(errorOf({ GIT_INDEX_FILE: 'other' }, 'reset')).toContain('GIT_INDEX_FILE is set')
    expect(errorOf({ GIT_DIR: 'new' }, 'init')).toContain('cannot run git init with')
  })
})
