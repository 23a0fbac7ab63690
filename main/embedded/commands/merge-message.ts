import { asBytes } from '../../../shared/util/bytes'
import { Automaton } from '../../../shared/pathspec/automaton'
import { compileWildcard } from '../../../shared/pathspec/wildcard'
import { unsupported } from '../call'
import { branchName, expandName } from '../history/revisions'
import type { Repo } from '../store/repo'

const KINDS: Record<string, string> = { heads: 'branch', tags: 'tag', remotes: 'remote-tracking branch' }

function describeSource(repo: Repo, name: string): string {
  const { refs } = repo
  if (name === 'FETCH_HEAD') {
    const [first, second] = (repo.state('FETCH_HEAD') ?? '').matchAll(/^\w{40}\t\t(.*)$/gm)
    if (!first || second) throw unsupported('the last fetch did not bring exactly one branch to merge')
    return first[1]!
  }
  const kind = KINDS[refs.target(refs.candidates(name)[0] ?? '').split('/')[1] ?? '']
  if (kind) return `${kind} '${name}'`
  const [, branch, steps] = /^(.+?)(\^+|~\d*)$/s.exec(name) ?? []
  if (!branch || !refs.oid(`refs/heads/${branch}`)) return `commit '${name}'`
  return `branch '${branch}'${/^~0+$/.test(steps!) ? '' : ' (early part)'}`
}

/** The subject that Git gives a merge of `name`. */
export function describeMerge(repo: Repo, name: string): string {
  const here = branchName(repo.refs.branch ?? 'HEAD')
  const configured = repo.config.all('merge.suppressdest')
  const unnamed = configured.length > 0 ? configured.slice(configured.lastIndexOf('') + 1) : ['main', 'master']
  const isUnnamed = unnamed.some((pattern) =>
    new Automaton(compileWildcard(pattern, { glob: true, icase: false }).steps).matches(asBytes(here)),
  )
  const source = describeSource(repo, expandName(repo, name))
  return `Merge ${source}${isUnnamed ? '' : ` into ${here}`}`
}
