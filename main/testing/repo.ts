import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { toBytes } from '../../shared/util/bytes'
import { bufferOf, textOf } from '../fs/buffers'

const IDENTITY = '[user]\nname = Test\nemail = test@example.com\n'

export const temporaryFolder = () => fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'pathlight-test-')))

export const removeFolder = (folder: string) => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 })

/** Whether the Git on the PATH can keep refs in a reftable. */
export const hasReftable = () => spawnSync('git', ['init', '-h'], { encoding: 'utf8' }).stdout.includes('ref-format')

/** A real repository in a temporary folder. Names and contents are text, with \udc80 to \udcff for bytes that are not UTF-8. */
export class TestRepo {
  constructor(readonly root: string) {}

  static create(root = temporaryFolder(), ...initOptions: string[]) {
    fs.mkdirSync(root, { recursive: true })
    const repo = new TestRepo(root)
    repo.git('init', '-q', '--template=', '-b', 'main', ...initOptions)
    fs.appendFileSync(join(root, '.git/config'), IDENTITY)
    return repo
  }

  tryGit(args: string[], { cwd = '', input = '' } = {}) {
    const options = { cwd: join(this.root, cwd), input: bufferOf(toBytes(input)), maxBuffer: 2 ** 28 }
    const { status, stdout, stderr, error } = spawnSync('git', args, options)
    if (status === null && !stdout) throw error
    return { status, stdout: textOf(stdout), stderr: textOf(stderr) }
  }

  git(...args: string[]) {
    const { status, stdout, stderr } = this.tryGit(args)
    if (status !== 0) throw new Error(`git ${args.join(' ')} failed: ${stderr}`)
    return stdout
  }

  path(name: string) {
    return bufferOf(toBytes(join(this.root, name)))
  }

  /** Writes files. A content of null deletes the path, and `{ link }` makes a symlink. */
  write(files: Record<string, string | Buffer | null | { link: string }>) {
    for (const [name, content] of Object.entries(files)) {
      fs.rmSync(this.path(name), { recursive: true, force: true })
      if (content === null) continue
      fs.mkdirSync(this.path(join(name, '..')), { recursive: true })
      if (typeof content === 'string') fs.writeFileSync(this.path(name), bufferOf(toBytes(content)))
      else if (Buffer.isBuffer(content)) fs.writeFileSync(this.path(name), content)
      else fs.symlinkSync(content.link, this.path(name))
    }
  }

  read(name: string) {
    return textOf(fs.readFileSync(this.path(name)))
  }

  exists(name: string) {
    return fs.existsSync(this.path(name))
  }

  stage(files: Parameters<TestRepo['write']>[0]) {
    this.write(files)
    this.git('add', '-A')
  }

  commit(files: Parameters<TestRepo['write']>[0], message = 'A commit') {
    this.stage(files)
    this.git('commit', '-q', '--allow-empty', '-m', message)
  }

  /** Leaves a merge in progress in which each of `names` conflicts. */
  conflict(...names: string[]) {
    const all = (content: string) => Object.fromEntries(names.map((name) => [name, content]))
    this.commit(all('base\n'))
    this.git('checkout', '-q', '-b', 'topic')
    this.commit(all('theirs\n'))
    this.git('checkout', '-q', 'main')
    this.commit(all('ours\n'))
    this.tryGit(['merge', 'topic'])
  }

  /** Commits the files on a new branch, and goes back. */
  branchOff(name: string, ...commits: Parameters<TestRepo['write']>[0][]) {
    this.git('switch', '-qc', name)
    commits.forEach((files, at) => this.commit(files, `${name} ${at + 1}`))
    this.git('switch', '-q', '-')
  }

  cloneTo(root: string, ...options: string[]) {
    this.git('clone', '-q', '--template=', ...options, `file://${this.root}`, root)
    fs.appendFileSync(join(root, '.git/config'), IDENTITY)
    return new TestRepo(root)
  }

  /** What `git fsck` finds wrong. */
  damage() {
    const { status, stdout, stderr } = this.tryGit(['fsck', '--strict', '--no-dangling', '--no-progress'])
    return (stdout + stderr).replace(/^notice: .*\n/gm, '') + (status === 0 ? '' : `status ${status}`)
  }

  collectGarbage() {
    this.git('reflog', 'expire', '--expire=now', '--all')
    this.git('gc', '-q', '--prune=now')
  }

  addSubmodule(name: string, files: Record<string, string>) {
    const submodule = TestRepo.create(join(this.root, name))
    submodule.commit(files)
    this.git('submodule', '-q', 'add', `./${name}`, name)
    this.git('submodule', '-q', 'absorbgitdirs')
    return submodule
  }

  hook(name: string, script: string) {
    this.write({ [`.git/hooks/${name}`]: `#!/bin/sh\n${script}\n` })
    fs.chmodSync(this.path(`.git/hooks/${name}`), 0o755)
  }

  status() {
    return this.git('--no-optional-locks', 'status', '--porcelain', '-z', '-uall', '--no-renames')
      .split('\0')
      .slice(0, -1)
  }

  subjects() {
    return this.tryGit(['log', '--format=%s']).stdout.split('\n').slice(0, -1)
  }

  remove() {
    removeFolder(this.root)
  }
}
