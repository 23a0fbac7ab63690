// `git init` and `git clone`.
import * as fs from 'node:fs'
import { resolve } from 'node:path'
import { init as initialise } from 'isomorphic-git'
import { cloneFolderName } from '../../../shared/features/remotes/clone-folder'
import { refspecsIn } from '../../../shared/features/remotes/refspec'
import { isSubmodule } from '../../../shared/model/entry'
import { asBytes, toBytes, toText } from '../../../shared/util/bytes'
import type { Config } from '../../formats/config/config'
import { exists, listFolder, lstat, makeFolder, native, realPath, removeAll, removeIfEmpty } from '../../fs/sync'
import { Failure, unsupported, type Call, type Parsed } from '../call'
import { editWorktree, guardRefs, requireNoHooks, requireUnset } from '../guards'
import { filesAt } from '../history/commits'
import { branchName, peel } from '../history/revisions'
import { editConfig, loadConfig } from '../store/config'
import { Repo, gitDirAt } from '../store/repo'
import { download } from '../transport/download'
import { Remote, addressOf } from '../transport/remote'
import { overwrite } from '../worktree/switch-files'
import { branchRef, setUpstream } from './branching'
import { ALL_TAGS, matching, tagsToFollow } from './fetch'
import { requireNewName } from './remote'

function guardSetup(call: Call, args: Parsed): Config {
  const config = loadConfig(call)
  if ((args.text('object-format') ?? call.env.GIT_DEFAULT_HASH ?? 'sha1') !== 'sha1')
    throw unsupported('the repository is to use SHA-256')
  if (args.text('template') || (!args.has('template') && call.env.GIT_TEMPLATE_DIR))
    throw unsupported('a template is to be copied')
  requireUnset(
    { config },
    args.has('template')
      ? /^core\.sharedrepository$/
      : /^(init\.(templatedir|default(object|ref)format)|core\.sharedrepository)$/,
  )
  return config
}

/** The `core.*` settings that depend on the file system, found by trying each feature. */
function detectFileSystemSettings(gitDir: string): Record<string, boolean> {
  const [probe, link] = [native(`${gitDir}/HEAD`), native(`${gitDir}/link`)]
  const succeeds = (attempt: () => void) => {
    try {
      return (attempt(), true)
    } catch {
      return false
    }
  }
  const { mode } = fs.statSync(probe)
  const filemode = succeeds(() => fs.chmodSync(probe, mode ^ 0o100)) && fs.statSync(probe).mode !== mode
  succeeds(() => fs.chmodSync(probe, mode))
  const hasLinks = succeeds(() => fs.symlinkSync('HEAD', link))
  fs.rmSync(link, { force: true })
  return {
    filemode,
    ...(!hasLinks && { symlinks: false }),
    ...(exists(`${gitDir}/head`) && { ignorecase: true }),
    ...(process.platform === 'darwin' && { precomposeunicode: true }),
  }
}

async function create(call: Call, folder: string, isBare: boolean, branch: string): Promise<Repo> {
  branchRef(branch)
  call.beforeWrite()
  makeFolder(folder)
  const gitDir = realPath(folder) + (isBare ? '' : '/.git')
  await initialise({ fs, gitdir: toText(asBytes(gitDir)), bare: true, defaultBranch: toText(asBytes(branch)) })
  // isomorphic-git's default settings are meant for a browser: no file modes, no symlinks, and names that ignore case.
  const { filemode, ...detected } = detectFileSystemSettings(gitDir)
  const core = {
    repositoryformatversion: 0,
    filemode,
    bare: isBare,
    ...(!isBare && { logallrefupdates: true }),
    ...detected,
  }
  editConfig(call, `${gitDir}/config`, (file) => {
    file.text = ''
    for (const [name, value] of Object.entries(core)) file.add(`core.${name}`, String(value))
  })
  return new Repo(call, gitDir, isBare ? null : folder)
}

export async function init(call: Call): Promise<void> {
  const args = call.parse('initial-branch|b= object-format= bare template= quiet|q')
  const config = guardSetup(call, args)
  const folder = resolve(call.folder, args.operands[0] ?? '.')
  const place = args.has('bare') ? folder : `${folder}/.git`
  if (gitDirAt(place)) return call.print(args.has('quiet') ? '' : `${folder} is a repository already.\n`)
  if (!args.has('bare') && lstat(place)) throw unsupported(`${place} exists, and is not a whole repository`)
  await create(
    call,
    folder,
    args.has('bare'),
    args.text('initial-branch') ?? config.get('init.defaultbranch') ?? 'master',
  )
  if (!args.has('quiet')) call.print(`Made an empty repository in ${folder}.\n`)
}

function startOf(remote: Remote, asked: string | undefined): string | undefined {
  if (asked === undefined) {
    const isHead = ([name, oid]: [string, string]) => name.startsWith('refs/heads/') && oid === remote.refs.get('HEAD')
    return remote.head && remote.refs.has(remote.head) ? remote.head : [...remote.refs].find(isHead)?.[0]
  }
  const ref = [`refs/heads/${asked}`, `refs/tags/${asked}`].find((name) => remote.refs.has(name))
  if (!ref) throw new Failure(`Remote branch ${asked} not found`)
  return ref
}

async function fill(repo: Repo, args: Parsed, remote: Remote, url: string, origin: string): Promise<void> {
  const { refs } = repo
  const [start, usual] = [startOf(remote, args.text('branch')), startOf(remote, undefined)]
  const isSingle = (args.get('single-branch') ?? args.has('depth')) && start
  const source = isSingle ? start : 'refs/heads/*'
  const refspec = `+${source}:${source.replace(/^refs\/heads\//, () => `refs/remotes/${origin}/`)}`
  requireNewName(repo, origin)
  repo.editConfig((file) => {
    file.add(`remote.${origin}.url`, url)
    if (args.has('no-tags')) file.add(`remote.${origin}.tagOpt`, '--no-tags')
    file.add(`remote.${origin}.fetch`, refspec)
  })

  const followsTags = !args.has('no-tags')
  const fetched = matching(remote, [...refspecsIn([refspec]), ...(followsTags && !isSingle ? ALL_TAGS : [])])
  const tip = remote.refs.get(start ?? 'HEAD')
  const how = { depth: args.text('depth'), followsTags, showsProgress: args.has('progress') && !args.has('quiet') }
  await download(repo, remote, [...fetched.map(({ oid }) => oid), ...(tip ? [tip] : [])], how)
  for (const { ref, oid } of [...fetched, ...(followsTags ? await tagsToFollow(repo, remote) : [])])
    if (await repo.objects.has(oid)) refs.set(ref!, oid, null)

  const reason = `clone: from ${remote.shown}`
  const followed = `refs/remotes/${origin}/${branchName(usual ?? 'HEAD')}`
  if (usual && refs.oid(followed)) refs.set(`refs/remotes/${origin}/HEAD`, followed, reason)
  const commit = await peel(repo, tip ?? null, 'commit')
  const branch = commit ? start?.startsWith('refs/heads/') && start : refs.branch
  if (branch) {
    refs.set('HEAD', branch, null)
    setUpstream(repo, branchName(branch), { remote: origin, merge: branch }, true)
  }
  if (commit) refs.set(branch || 'HEAD', commit, reason)
  if (!commit || args.has('no-checkout')) return
  const files = await filesAt(repo, commit)
  const submodule = [...files].find(([, entry]) => isSubmodule(entry))
  if (submodule) throw unsupported(`the repository has a submodule, ${submodule[0]}`)
  requireNoHooks(repo, 'post-checkout')
  await editWorktree(repo, args, (tree) => overwrite(tree, files))
}

export async function clone(call: Call): Promise<void> {
  const options =
    'branch|b= depth= single-branch origin|o= no-tags no-checkout|n recurse-submodules=? recursive jobs|j='
  const args = call.parse(`${options} shallow-submodules no-hardlinks template= progress quiet|q verbose|v`)
  const config = guardSetup(call, args)
  const [url = '', name = toBytes(cloneFolderName(toText(asBytes(url))))] = args.operands
  const folder = resolve(call.folder, name)
  const existed = lstat(folder) !== null
  addressOf({ call, config }, url, 'git-upload-pack')
  if (existed && listFolder(folder).length > 0) throw new Failure(`'${name}' already exists, and is not empty`)
  const remote = await Remote.connect({ call, config }, url, 'git-upload-pack')
  try {
    const repo = await create(call, folder, false, config.get('init.defaultbranch') ?? 'master')
    guardRefs(repo)
    await fill(repo, args, remote, url, args.text('origin') ?? config.get('clone.defaultremotename') ?? 'origin')
  } catch (error) {
    for (const entry of listFolder(folder)) removeAll(`${folder}/${entry.name}`)
    if (!existed) removeIfEmpty(folder)
    throw error
  }
}
